package org.polymix.family.links;

import java.util.random.RandomGenerator;

/**
 * The gamma function and distribution. A log-gamma is handled by its small part, δ(x) = log Γ(x) − (x − ½) log x + x −
 * ½ log 2π, so that differences keep their digits when the arguments are huge.
 */
public final class Gammas {
    private static final int SERIES_FROM = 16;

    private Gammas() {}

    /** Returns δ(x). */
    public static double remainder(double x) {
        double sum = 0;
        double at = x;
        for (; at < SERIES_FROM; at++) {
            sum += (at + 0.5) * Math.log1p(1 / at) - 1;
        }
        double r = 1 / (at * at);
        return sum + (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r / 1188)))) / at;
    }

    /** Returns the derivative of δ. */
    public static double remainderSlope(double x) {
        double sum = 0;
        double at = x;
        for (; at < SERIES_FROM; at++) {
            sum += Math.log1p(1 / at) - (at + 0.5) / (at * (at + 1));
        }
        double r = 1 / (at * at);
        return sum - r * (1.0 / 12 - r * (1.0 / 120 - r * (1.0 / 252 - r * (1.0 / 240 - r / 132))));
    }

    /** Draws the logarithm of a gamma variable with mean 1, by the method of Marsaglia and Tsang (2000). */
    public static double drawLog(double shape, RandomGenerator random) {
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
