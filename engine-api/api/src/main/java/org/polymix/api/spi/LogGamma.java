package org.polymix.api.spi;

/** The logarithm of the gamma function and four derivatives, by Stirling's series after moving up by the recurrence. */
final class LogGamma {
    private static final double SERIES_FROM = 12;

    /** B(2k) / (2k (2k − 1)), the coefficient of x to the power 1 − 2k. */
    private static final double[] SERIES = {1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360};

    private LogGamma() {}

    static double[] derivatives(double argument) {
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
        f[0] = (x - 0.5) * log - x + Math.log(Math.sqrt(2 * Math.PI) / product);
        f[1] += log - r / 2;
        f[2] += r * (1 + r / 2);
        f[3] -= r * r * (1 + r);
        f[4] += r * r * r * (2 + 3 * r);
        double power = r;
        for (int k = 0; k < SERIES.length; k++, power *= r * r) {
            double term = SERIES[k] * power;
            for (int order = 0; order < f.length; order++) {
                f[order] += term;
                term *= -(2 * k + 1 + order) * r;
            }
        }
        return f;
    }
}
