package org.polymix.family.probit;

import org.polymix.api.family.BinomialFamily;
import org.polymix.api.math.Link;
import org.polymix.api.spi.Batch;

/** Successes out of trials, each with probability Φ(η). */
public final class Probit extends BinomialFamily {
    /** Creates the family. */
    public Probit() {
        super(Link.probit());
    }

    @Override
    public String name() {
        return "probit";
    }

    @Override
    public String description() {
        return "Binary outcomes or successes out of trials, with the probit link";
    }

    /** With one trial, the mean of Φ(t) over t ~ N(η, v) is Φ(η / √(1 + v)). More trials have no closed form. */
    @Override
    public boolean convolve(Batch rows, double[] variance, double[][] out) {
        for (int i = 0; i < rows.count(); i++) {
            if (rows.size(i) > 1) {
                return false;
            }
        }
        clear(out, 2, rows.count());
        for (int i = 0; i < rows.count(); i++) {
            double shrink = 1 / Math.sqrt(1 + variance[i]);
            add(rows.y(i), rows.size(i), shrink * rows.eta(i), 2, out, i);
            out[1][i] *= shrink;
            out[2][i] *= shrink * shrink;
        }
        return true;
    }
}
