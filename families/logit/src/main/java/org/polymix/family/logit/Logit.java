package org.polymix.family.logit;

import java.util.List;
import org.polymix.family.links.Binomial;
import org.polymix.family.links.LogitLink;

/** Successes out of trials, each with the log-odds η. */
public final class Logit extends Binomial {
    /** Creates the family. */
    public Logit() {
        super(new LogitLink());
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
