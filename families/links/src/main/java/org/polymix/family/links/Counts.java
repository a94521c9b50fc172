package org.polymix.family.links;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** Arithmetic for distributions on 0, 1, 2 and so on, which keeps its digits when the counts are large. */
public final class Counts {
    /** From here on five terms of Stirling's series are exact to rounding. Below it, factorials are exact doubles. */
    private static final int SERIES_FROM = 16;

    /** Above this mean, neighbouring counts are no longer distinct doubles, and a Poisson variable is normal. */
    private static final double NORMAL_FROM = 1e15;

    private Counts() {}

    /** Returns yη − exp(η) less its maximum over η. */
    public static double belowSaturated(double y, double eta) {
        double excess = eta - Math.log(y);
        return y == 0 ? -Math.exp(eta) : y * (excess - Math.expm1(excess));
    }

    /** Draws a Poisson count with the mean exp(η). */
    public static double drawPoisson(double eta, RandomGenerator random) {
        double mean = Math.exp(eta);
        if (mean > NORMAL_FROM) {
            return Math.rint(mean * (1 + random.nextGaussian() / Math.sqrt(mean)));
        }
        return draw(y -> belowSaturated(y, eta) - factorialRemainder(y), Math.floor(mean), Double.MAX_VALUE, random);
    }

    /** Returns log n! − (n log n − n), the small part of a log-factorial, for a whole number n. */
    public static double factorialRemainder(double n) {
        if (n >= SERIES_FROM) {
            return 0.5 * Math.log(2 * Math.PI * n) + Gammas.remainder(n);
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

    /**
     * Draws from a log-concave distribution on the whole numbers from 0 to {@code most}. This is Devroye's rejection
     * method (Computing 39, 1987), which needs at most five tries on average whatever the distribution.
     */
    public static double draw(DoubleUnaryOperator logMass, double mode, double most, RandomGenerator random) {
        double logPeak = logMass.applyAsDouble(mode);
        double peak = Math.exp(logPeak);
        if (!(peak > 0)) {
            return Double.NaN;
        }
        double flat = 1 + peak / 2;
        while (true) {
            double u = random.nextDouble() * (1 + flat);
            double reach = u <= flat ? u : flat + random.nextExponential();
            double distance = Math.rint(reach / peak);
            double y = random.nextBoolean() ? mode + distance : mode - distance;
            double logEnvelope = logPeak + Math.min(0, flat - reach);
            if (y >= 0 && y <= most && logEnvelope - random.nextExponential() <= logMass.applyAsDouble(y)) {
                return y;
            }
        }
    }
}
