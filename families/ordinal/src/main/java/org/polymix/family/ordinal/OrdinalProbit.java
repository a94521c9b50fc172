package org.polymix.family.ordinal;

import org.polymix.api.math.Link;
import org.polymix.api.spi.Batch;

/** Ordered categories of a normal variable. */
public final class OrdinalProbit extends CumulativeLinkFamily {
    /** Creates the family. */
    public OrdinalProbit() {
        super(Link.probit());
    }

    @Override
    public String name() {
        return "ordinal-probit";
    }

    @Override
    public String description() {
        return "Ordered categories, with the cumulative probit link";
    }

    /** A normal predictor only widens the hidden variable. */
    @Override
    public boolean convolve(Batch rows, double[] variance, double[][] out) {
        double[] thresholds = rows.parameters();
        IntervalProbability interval = new IntervalProbability(Link.probit());
        for (int i = 0; i < rows.count(); i++) {
            double shrink = 1 / Math.sqrt(1 + variance[i]);
            move(interval, thresholds, (int) rows.y(i), rows.eta(i), shrink, 2);
            interval.derivatives(2, out, i);
            out[1][i] *= shrink;
            out[2][i] *= shrink * shrink;
        }
        return true;
    }
}
