package org.polymix.inference.numerics;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.polymix.api.internal.ConfidenceLevel;

/** Tail areas and quantiles. Infinite degrees of freedom give the normal or the chi-squared distribution. */
public final class Distributions {
    static final double AS_INFINITE = 1e8;

    private Distributions() {}

    static double chiSquaredTail(double statistic, double degrees) {
        return Double.isFinite(statistic) && degrees > 0
                ? Gamma.regularizedGammaQ(degrees / 2, Math.max(0, statistic) / 2)
                : Double.NaN;
    }

    public static double fTail(double statistic, double numerator, double denominator) {
        if (denominator > AS_INFINITE || !Double.isFinite(statistic)) {
            return chiSquaredTail(numerator * statistic, numerator);
        }
        return Beta.regularizedBeta(
                denominator / (denominator + numerator * statistic), denominator / 2, numerator / 2);
    }

    /** Returns the value that a t variable stays within, in size, with this probability. */
    public static double criticalValue(double level, double degrees) {
        ConfidenceLevel.require(level);
        if (!(degrees > 0 && degrees < AS_INFINITE)) {
            return Math.sqrt(2) * Erf.erfInv(level);
        }
        // The lower tail keeps the digits of a level near 1. Nothing is drawn, so there is no generator.
        return -new TDistribution(null, degrees, 1e-11).inverseCumulativeProbability((1 - level) / 2);
    }

    /**
     * Returns the chance that a chi-squared variable plus a normal error exceeds the statistic, by the trapezoidal
     * rule.
     */
    public static double noisyChiSquaredTail(double statistic, double degrees, double error) {
        if (error == 0) {
            return chiSquaredTail(statistic, degrees);
        }
        double sum = 0;
        for (int k = -800; k <= 800; k++) {
            double z = k / 100.0;
            sum += Math.exp(-z * z / 2) * chiSquaredTail(Math.max(0, statistic - error * z), degrees);
        }
        return Math.min(1, sum / 100 / Math.sqrt(2 * Math.PI));
    }

    public static double normalCdf(double z) {
        return Erf.erfc(-z / Math.sqrt(2)) / 2;
    }
}
