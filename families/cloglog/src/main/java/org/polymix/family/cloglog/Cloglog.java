package org.polymix.family.cloglog;

import org.polymix.family.links.Binomial;
import org.polymix.family.links.CloglogLink;

/** Successes out of trials, each with the probability 1 − exp(−exp η). */
public final class Cloglog extends Binomial {
    /** Creates the family. */
    public Cloglog() {
        super(new CloglogLink());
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
