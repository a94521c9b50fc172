package org.polymix.api.math;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** Samplers that hold for counts beyond the range of an int, and for gamma variables too small for a double. */
public final class RandomVariates {
    /** Above this mean, neighbouring counts are no longer distinct doubles, and a Poisson variable is normal. */
    private static final double NORMAL_FROM = 1e15;

    private RandomVariates() {}

    /** Draws a Poisson count with the mean exp(η). */
    public static double poisson(double eta, RandomGenerator random) {
        double mean = Math.exp(eta);
        if (mean > NORMAL_FROM) {
            return Math.rint(mean * (1 + random.nextGaussian() / Math.sqrt(mean)));
        }
        return logConcave(
                y -> Counts.belowSaturated(y, eta) - Counts.factorialRemainder(y),
                Math.floor(mean),
                Double.MAX_VALUE,
                random);
    }

    /**
     * Draws from a log-concave distribution on the whole numbers from 0 to {@code most}. This is Devroye's rejection
     * method (Computing 39, 1987), which needs at most five tries on average whatever the distribution.
     */
    public static double logConcave(DoubleUnaryOperator logMass, double mode, double most, RandomGenerator random) {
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

    /** Draws the logarithm of a gamma variable with mean 1, by the method of Marsaglia and Tsang (2000). */
    public static double logOfGamma(double shape, RandomGenerator random) {
        double d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
        while (true) {
            double normal = random.nextGaussian();
            double log = 3 * Math.log1p(normal / Math.sqrt(9 * d));
            if (-random.nextExponential() < normal * normal / 2 + d * (log - Math.expm1(log))) {
                return Math.log(d / shape) + log - (shape < 1 ? random.nextExponential() / shape : 0);
            }
        }
    }
}
