package org.polymix.engine.problem;

import java.util.stream.DoubleStream;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;

/**
 * Where in η one observation is likeliest, as its family shows when asked.
 *
 * @param limit an η at which it is as likely as at the infinity on that side, or zero if it has a peak
 * @param certain whether its probability there is 1. That of a count of 1 behind a hurdle is the hurdle's
 * @param flat whether it does not depend on η at all, as a zero before a hurdle does not
 */
record RowMaximum(double limit, boolean certain, boolean flat) {
    /** An η at which the usual links have reached their limits. */
    static final double FAR = 50;

    static final RowMaximum PEAKED = new RowMaximum(0, false, false);

    /** The same for links with heavy tails. */
    private static final double FARTHER = 1e8;

    private static final double[] BETWEEN = {-20, -8, -3, -1, 1, 3, 8, 20};

    static RowMaximum of(Part part, Rows rows, int row) {
        try {
            return find(new Probe(part, rows, row));
        } catch (RuntimeException | LinkageError e) {
            // A family need not work so far out. One that is broken everywhere is blamed by the fit.
            return PEAKED;
        }
    }

    static boolean isContinuous(Family family) {
        return family.support() == Support.REAL || family.support() == Support.POSITIVE;
    }

    private static RowMaximum find(Probe probe) {
        for (double eta : new double[] {FAR, -FAR, FARTHER, -FARTHER}) {
            double[] far = probe.at(eta);
            if (Math.abs(far[0] + probe.constant) < 1e-7 * probe.trials) {
                return new RowMaximum(eta, true, false);
            }
            if (far[1] == 0 && DoubleStream.of(BETWEEN).allMatch(other -> probe.at(other)[1] == 0)) {
                return new RowMaximum(0, false, true);
            }
            // A density can seem level merely because its units are large, but a probability has none.
            boolean level = !isContinuous(probe.family) && Math.abs(eta) == FAR && Math.abs(far[1]) < 1e-12;
            if (level && DoubleStream.of(BETWEEN).allMatch(other -> probe.at(other)[0] < far[0] + 1e-12)) {
                return new RowMaximum(eta, false, false);
            }
        }
        return PEAKED;
    }

    /** One observation under its family's starting parameters. */
    private static final class Probe {
        final Family family;
        final double trials;
        final double constant;

        private final double[] y;
        private final Batch batch;
        private final double[][] out = new double[5][1];

        Probe(Part part, Rows rows, int row) {
            family = part.outcome.exact;
            y = new double[] {rows.y[row]};
            trials = rows.size[row];
            constant = family.constant(y[0], trials);
            double[] own = part.outcome.parameters.stream()
                    .limit(part.outcome.exactParameters)
                    .mapToDouble(Parameter::start)
                    .toArray();
            batch = Batch.of(1, y, new double[] {trials}, new double[1], own)
                    .from(part.outcome.response, new int[] {row - part.firstRow});
        }

        /** Returns the log-density without its constant, and its slope. */
        double[] at(double eta) {
            family.derivatives(batch.with(y, new double[] {eta}), 2, out);
            return new double[] {out[0][0], out[1][0]};
        }
    }
}
