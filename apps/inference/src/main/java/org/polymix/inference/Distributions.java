package org.polymix.inference;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.polymix.api.InvalidInputException;

/** Tail areas and quantiles. Infinite degrees of freedom give the normal or the chi-squared distribution. */
final class Distributions {
    private static final double AS_INFINITE = 1e8;

    private Distributions() {}

    static double chiSquaredTail(double statistic, double degrees) {
        return Double.isFinite(statistic) && degrees > 0
                ? Gamma.regularizedGammaQ(degrees / 2, Math.max(0, statistic) / 2)
                : Double.NaN;
    }

    static double fTail(double statistic, double numerator, double denominator) {
        if (denominator > AS_INFINITE || !Double.isFinite(statistic)) {
            return chiSquaredTail(numerator * statistic, numerator);
        }
        return Beta.regularizedBeta(
                denominator / (denominator + numerator * statistic), denominator / 2, numerator / 2);
    }

    /** Returns the value that a t variable stays within, in size, with this probability. */
    static double within(double level, double degrees) {
        requireLevel(level);
        double normal = Math.sqrt(2) * Erf.erfInv(level);
        if (!(degrees < AS_INFINITE)) {
            return normal;
        }
        // Bisection on the log scale. It spares every linear fit the loading of the library's solver.
        double low = normal;
        double high = 1e100;
        while (high > low * (1 + 1e-10)) {
            double middle = Math.sqrt(low * high);
            if (fTail(middle * middle, 1, degrees) > 1 - level) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    static void requireLevel(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException(
                    "The confidence level must lie between 0 and 1, as 0.95 does, but it is " + level + ".");
        }
    }
}
