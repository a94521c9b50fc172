package org.polymix.family.ordinal;

import org.polymix.family.links.LogitLink;

/** The proportional-odds model. */
public final class OrdinalLogit extends CumulativeLinkFamily {
    /** Creates the family. */
    public OrdinalLogit() {
        super(new LogitLink());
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
