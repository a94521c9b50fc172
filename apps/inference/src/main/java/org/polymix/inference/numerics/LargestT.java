package org.polymix.inference.numerics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The distribution of the largest in size of some t statistics that share their denominator. The tail for normal
 * statistics is integrated over what they share, tabulated as it is needed, and then averaged over the denominator.
 * Both integrals are by the trapezoid rule, and keep the digits of a small tail. Not for several threads.
 */
public final class LargestT {
    private static final double SPACING = 0.1;
    private static final int STENCIL = 8;

    /** Beyond this, a normal tail is below 1e-260. */
    private static final double FAR = 35;

    private static final double NEGLIGIBLE = 1e-15;

    private static final double MOST_LOADING = 0.9999;

    private final int count;
    private final DoubleUnaryOperator normalTail;
    private final double[] logTails = new double[(int) (FAR / SPACING) + STENCIL];

    private LargestT(int count, DoubleUnaryOperator normalTail) {
        this.count = count;
        this.normalTail = normalTail;
        Arrays.fill(logTails, Double.NaN);
    }

    /** Takes all differences of so many independent means. The studentized range is √2 times the largest. */
    public static LargestT ofPairs(int means) {
        return new LargestT(means * (means - 1) / 2, t -> {
            double range = t * Math.sqrt(2);
            // The largest mean is z, and some other is more than the range below it.
            return means
                    * integral(range / 2 - 9, range / 2 + 9, 0.125, z -> {
                        double below = Distributions.normalCdf(z);
                        return Math.pow(below, means - 1)
                                * -Math.expm1((means - 1)
                                        * Math.log1p(-Math.min(1, Distributions.normalCdf(z - range) / below)));
                    });
        });
    }

    /** Takes statistics whose correlations are the products of their loadings, as in Dunnett's test. */
    public static LargestT ofLoadings(double... loadings) {
        double[] own = DoubleStream.of(loadings).map(l -> Math.sqrt(1 - l * l)).toArray();
        double step = 0.25 * DoubleStream.of(own).min().orElse(1);
        return new LargestT(
                loadings.length,
                t -> 2
                        * integral(step / 2, t + 8, step, z -> {
                            double inside = 0;
                            for (int i = 0; i < own.length; i++) {
                                double shared = loadings[i] * z;
                                inside += Math.log1p(-Math.min(
                                        1,
                                        Distributions.normalCdf((shared - t) / own[i])
                                                + Distributions.normalCdf((-shared - t) / own[i])));
                            }
                            return -Math.expm1(inside);
                        }));
    }

    /** Returns the loadings whose products are nearest to some correlations, by least squares (Hsu's approximation). */
    public static double[] loadings(double[][] correlations) {
        double[] loadings = new double[correlations.length];
        Arrays.fill(loadings, Math.sqrt(0.5));
        double change = 1;
        for (int sweep = 0; sweep < 1000 && change > 1e-12; sweep++) {
            change = 0;
            for (int i = 0; i < loadings.length; i++) {
                double along = 0;
                double size = 0;
                for (int j = 0; j < loadings.length; j++) {
                    along += j == i ? 0 : correlations[i][j] * loadings[j];
                    size += j == i ? 0 : loadings[j] * loadings[j];
                }
                double next = size > 0 ? Math.max(-MOST_LOADING, Math.min(MOST_LOADING, along / size)) : 0;
                change = Math.max(change, Math.abs(next - loadings[i]));
                loadings[i] = next;
            }
        }
        return loadings;
    }

    /** Returns the probability that some statistic exceeds this in size. */
    public double tail(double statistic, double degrees) {
        double t = Math.abs(statistic);
        if (count == 1) {
            return Distributions.fTail(t * t, 1, degrees);
        }
        if (degrees > Distributions.AS_INFINITE) {
            return interpolated(t);
        }
        // The variable is the logarithm of the denominator, whose density has its mode at zero.
        double step = Math.min(0.04, 0.3 / Math.sqrt(degrees));
        double sum = 0;
        double total = 0;
        for (int side = -1; side <= 1; side += 2) {
            double weight = 1;
            for (int k = 0; weight > NEGLIGIBLE * (side < 0 ? sum : total); k++) {
                double u = side * (k + 0.5) * step;
                weight = Math.exp(degrees * (u - Math.expm1(2 * u) / 2));
                sum += weight * interpolated(t * Math.exp(u));
                total += weight;
            }
        }
        return sum / total;
    }

    /** Returns the value that all statistics stay within, in size, with this probability. */
    public double criticalValue(double level, double degrees) {
        double single = Distributions.criticalValue(level, degrees);
        if (count == 1) {
            return single;
        }
        double bonferroni = Distributions.criticalValue(1 - (1 - level) / count, degrees);
        return new BrentSolver(1e-12, 1e-9, 0)
                .solve(500, t -> tail(t, degrees) / (1 - level) - 1, 0.9 * single, 1.1 * bonferroni);
    }

    private double interpolated(double t) {
        if (t >= FAR) {
            return 0;
        }
        double x = t / SPACING;
        int first = Math.max(0, (int) x - STENCIL / 2 + 1);
        double sum = 0;
        for (int i = first; i < first + STENCIL; i++) {
            if (Double.isNaN(logTails[i])) {
                logTails[i] = Math.log(normalTail.applyAsDouble(i * SPACING));
            }
            double term = logTails[i];
            for (int j = first; j < first + STENCIL; j++) {
                term *= j == i ? 1 : (x - j) / (i - j);
            }
            sum += term;
        }
        return Math.min(1, Math.exp(sum));
    }

    /** Integrates a function against the standard normal density. */
    private static double integral(double from, double to, double step, DoubleUnaryOperator function) {
        double sum = 0;
        for (int k = 0; from + k * step < to; k++) {
            double z = from + k * step;
            sum += Math.exp(-z * z / 2) * function.applyAsDouble(z);
        }
        return sum * step / Math.sqrt(2 * Math.PI);
    }
}
