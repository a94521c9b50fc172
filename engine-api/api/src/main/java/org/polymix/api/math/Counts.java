package org.polymix.api.math;

/** Arithmetic for distributions on 0, 1, 2 and so on, which keeps its digits when the counts are large. */
public final class Counts {
    /** Below this, a product of the factors is quicker than the series. */
    private static final int SERIES_FROM = 16;

    private Counts() {}

    /** Returns yη − exp(η) less its maximum over η. */
    public static double belowSaturated(double y, double eta) {
        double excess = eta - Math.log(y);
        return y == 0 ? -Math.exp(eta) : y * (excess - Math.expm1(excess));
    }

    /** Returns log n! − (n log n − n), the small part of a log-factorial, for a whole number n. */
    public static double factorialRemainder(double n) {
        if (n >= SERIES_FROM) {
            return 0.5 * Math.log(2 * Math.PI * n) + LogGamma.remainder(n);
        }
        double product = 1;
        for (int k = 1; k < n; k++) {
            product *= k / n;
        }
        return n + Math.log(product);
    }

    /** Returns the logarithm of the binomial coefficient. */
    public static double logChoose(double n, double k) {
        double fewer = Math.min(k, n - k);
        if (fewer == 0) {
            return 0;
        }
        double entropy = -fewer * Math.log(fewer / n) - (n - fewer) * Math.log1p(-fewer / n);
        return entropy + factorialRemainder(n) - factorialRemainder(fewer) - factorialRemainder(n - fewer);
    }
}
