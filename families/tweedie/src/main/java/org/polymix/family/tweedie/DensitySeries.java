package org.polymix.family.tweedie;

import org.polymix.api.math.LogGamma;

/**
 * The Tweedie log-density of a positive y at the mean y, for one thread and one pair of parameters.
 *
 * <p>There y is the sum of a Poisson number j, of mean m, of gamma variables of shape α. With B = j log(m/j) + j − m
 * and Stirling's remainder δ, the density is √α / (2πy) times the sum over j of exp((1 + α) B − δ(j) − δ(jα)). The
 * terms are log-concave in j, and are summed outwards from the largest. Where they are many, every few are enough.
 */
final class DensitySeries {
    private static final int TABULATED = 128;
    private static final double NEGLIGIBLE = -37;

    private final double phi;
    private final double power;
    private final double shape;
    private final double front;

    /** For each small j that was met: j − j log j, the remainders, and their slope in α. */
    private final double[][] known = new double[TABULATED][];

    // The term in hand: B, its logarithm, and the slope of that in α.
    private double bend;
    private double log;
    private double slope;

    DensitySeries(double phi, double power) {
        this.phi = phi;
        this.power = power;
        shape = (2 - power) / (power - 1);
        front = Math.log(Math.sqrt(shape) / (2 * Math.PI));
    }

    /** Writes the log-density and its derivatives in phi and the power, given log y and m. */
    void sum(double logY, double m, double[] out, int at) {
        double logM = (2 - power) * logY - Math.log(phi * (2 - power));
        double stride = Math.max(1, Math.floor(Math.sqrt(m / (1 + shape)) / 3));
        double mode = Math.max(1, Math.floor(m));
        term(mode + 1, mode + 1 - m, m, logM);
        double above = log;
        term(mode, mode - m, m, logM);
        mode += above > log ? 1 : 0;
        double peak = Math.max(above, log);
        double total = 0;
        double inRate = 0;
        double inShape = 0;
        for (int side = 1; side >= -1; side -= 2) {
            for (double offset = side > 0 ? 0 : -stride; mode + offset >= 1; offset += side * stride) {
                double excess = mode - m + offset;
                term(mode + offset, excess, m, logM);
                if (!(log - peak > NEGLIGIBLE)) {
                    break;
                }
                double weight = Math.exp(log - peak);
                total += weight;
                inRate += weight * excess;
                inShape += weight * (bend + slope);
            }
        }
        inRate *= (1 + shape) / total;
        out[at] = front - logY + peak + Math.log(total * stride);
        out[at + 1] = -inRate / phi;
        out[at + 2] = inRate * (1 / (2 - power) - logY) - (inShape / total + 0.5 / shape) * (1 + shape) * (1 + shape);
    }

    /** The excess j − m is given apart, because a huge j cannot hold it. */
    private void term(double j, double excess, double m, double logM) {
        double[] own;
        if (j < TABULATED) {
            if (known[(int) j] == null) {
                known[(int) j] = parts(j);
            }
            own = known[(int) j];
            bend = j * logM + own[0] - m;
        } else {
            own = parts(j);
            double logRatio = Math.log1p(excess / m);
            bend = -j * Tweedie.aboveTangent(-logRatio, m / j);
        }
        log = (1 + shape) * bend + own[1];
        slope = own[2];
    }

    private double[] parts(double j) {
        return new double[] {
            j - j * Math.log(j),
            -LogGamma.remainder(j) - LogGamma.remainder(j * shape),
            -j * LogGamma.remainderSlope(j * shape)
        };
    }
}
