package org.polymix.family.cloglog;

import org.polymix.api.family.BinomialFamily;
import org.polymix.api.math.Link;

/** Successes out of trials, each with the probability 1 − exp(−exp η). */
public final class Cloglog extends BinomialFamily {
    /** Creates the family. */
    public Cloglog() {
        super(Link.cloglog());
    }

    @Override
    public String name() {
        return "cloglog";
    }

    @Override
    public String description() {
        return "Binary outcomes or successes out of trials, with the complementary log-log link";
    }
}
