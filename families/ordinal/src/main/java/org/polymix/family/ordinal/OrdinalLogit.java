package org.polymix.family.ordinal;

import org.polymix.api.math.Link;

/** The proportional-odds model. */
public final class OrdinalLogit extends CumulativeLinkFamily {
    /** Creates the family. */
    public OrdinalLogit() {
        super(Link.logit());
    }

    @Override
    public String name() {
        return "ordinal";
    }

    @Override
    public String description() {
        return "Ordered categories, with the cumulative logit link";
    }
}
