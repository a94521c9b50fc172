package org.polymix.checks;

import java.util.function.DoubleUnaryOperator;

/** Holds a claimed derivative to five-point central differences. */
final class Slopes {
    private static final double STEP = 1e-3;
    private static final double RELATIVE = 1e-6;

    /** Differencing magnifies the function's rounding by 1 / STEP. This allows it a few hundred ulps. */
    private static final double ROUNDING = 1e-10;

    private Slopes() {}

    /**
     * Requires the function to have the claimed slope at x.
     *
     * @param scale the distance in x over which the function changes appreciably
     */
    static void require(String what, double claimed, DoubleUnaryOperator function, double x, double scale) {
        double step = STEP * scale;
        double near = function.applyAsDouble(x + step) - function.applyAsDouble(x - step);
        double far = function.applyAsDouble(x + 2 * step) - function.applyAsDouble(x - 2 * step);
        double slope = (8 * near - far) / (12 * step);
        double rounding = ROUNDING * (1 + Math.abs(function.applyAsDouble(x))) / scale;
        Violation.require(Double.isFinite(slope), what + " cannot be checked: the function is not finite nearby.");
        Violation.requireClose(what, claimed, slope, RELATIVE * Math.abs(slope) + rounding);
    }
}
