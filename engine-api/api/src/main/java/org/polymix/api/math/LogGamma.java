package org.polymix.api.math;

/**
 * The logarithm of the gamma function, by Stirling's series after moving up by the recurrence. Its small part is
 * δ(x) = log Γ(x) − (x − ½) log x + x − ½ log 2π, whose differences keep their digits when the arguments are huge.
 */
public final class LogGamma {
    private static final double SERIES_FROM = 12;

    /** B(2k) / (2k (2k − 1)), the coefficient in δ of x to the power 1 − 2k. */
    private static final double[] SERIES = {1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360};

    private LogGamma() {}

    /** Returns log Γ and its first four derivatives. */
    public static double[] derivatives(double argument) {
        double[] f = new double[5];
        double x = argument > 0 ? argument : Double.NaN;
        double product = 1;
        for (; x < SERIES_FROM; x++) {
            double r = 1 / x;
            product *= x;
            f[1] -= r;
            f[2] += r * r;
            f[3] -= 2 * r * r * r;
            f[4] += 6 * r * r * r * r;
        }
        double r = 1 / x;
        double log = Math.log(x);
        f[0] = (x - 0.5) * log - x + Math.log(Math.sqrt(2 * Math.PI) / product) + series(r, 0);
        f[1] += log - r / 2 + series(r, 1);
        f[2] += r * (1 + r / 2) + series(r, 2);
        f[3] += series(r, 3) - r * r * (1 + r);
        f[4] += r * r * r * (2 + 3 * r) + series(r, 4);
        return f;
    }

    /** Returns δ(x). */
    public static double remainder(double x) {
        double sum = 0;
        double at = x;
        for (; at < SERIES_FROM; at++) {
            sum += (at + 0.5) * Math.log1p(1 / at) - 1;
        }
        return sum + series(1 / at, 0);
    }

    /** Returns δ(x) and its first four derivatives in t = log x, which stay finite however small x is. */
    public static double[] remainderInLog(double t) {
        double x = Math.exp(t);
        if (x >= SERIES_FROM) {
            double[] f = new double[5];
            double power = 1 / x;
            for (int k = 0; k < SERIES.length; k++) {
                double term = SERIES[k] * power;
                for (int order = 0; order < f.length; order++) {
                    f[order] += term;
                    term *= -(2 * k + 1);
                }
                power /= x * x;
            }
            return f;
        }
        double[] g = derivatives(x + 1);
        return new double[] {
            g[0] - (x + 0.5) * t + x - 0.5 * Math.log(2 * Math.PI),
            x * (g[1] - t) - 0.5,
            x * (g[1] + x * g[2] - t - 1),
            x * (g[1] + x * (3 * g[2] + x * g[3]) - t - 2),
            x * (g[1] + x * (7 * g[2] + x * (6 * g[3] + x * g[4])) - t - 3)
        };
    }

    /** Returns the derivative of δ. */
    public static double remainderSlope(double x) {
        double sum = 0;
        double at = x;
        for (; at < SERIES_FROM; at++) {
            sum += Math.log1p(1 / at) - (at + 0.5) / (at * (at + 1));
        }
        return sum + series(1 / at, 1);
    }

    /** Returns a derivative of δ at 1 / r. */
    private static double series(double r, int order) {
        double sum = 0;
        for (int k = SERIES.length - 1; k >= 0; k--) {
            double term = SERIES[k];
            for (int d = 1; d <= order; d++) {
                term *= -(2 * k + d) * r;
            }
            sum = sum * (r * r) + term;
        }
        return sum * r;
    }
}
