package org.polymix.family.logit;

import java.util.List;
import org.polymix.api.family.BinomialFamily;
import org.polymix.api.math.Link;

/** Successes out of trials, each with the log-odds η. */
public final class Logit extends BinomialFamily {
    /** Creates the family. */
    public Logit() {
        super(Link.logit());
    }

    @Override
    public String name() {
        return "logit";
    }

    @Override
    public List<String> aliases() {
        return List.of("binomial");
    }

    @Override
    public String description() {
        return "Binary outcomes or successes out of trials, with the logit link";
    }
}
