package org.polymix.engine.solve;

import org.polymix.engine.algebra.Vectors;

/**
 * When a search has converged: once the distance S′I⁻¹S of the score S is below a tolerance. That is about the squared
 * distance to the solution in standard errors, so it does not depend on units.
 */
enum StoppingRule {
    /** A solution lies within a ten-thousandth of a standard error. */
    SOLUTION(1e-8),

    /** With iterative algebra it lies within a hundredth, which is about the noise of the probes. */
    SAMPLED(1e-4),

    /** A cheaper method's solution is a good enough start within a tenth of one. */
    START(1e-2),

    /** So is the model without effects within one. */
    REGRESSION(1);

    private final double tolerance;

    StoppingRule(double tolerance) {
        this.tolerance = tolerance;
    }

    /** Returns the larger of the distances under the information and under its refinement. */
    static double distance(Information at, double[][] refined) {
        return Math.max(at.distance(), Vectors.dot(at.point.score, at.step(refined)));
    }

    boolean isMet(double distance) {
        return distance < tolerance;
    }

    /** Rounding in the score can end a search a little above the tolerance. */
    boolean isMetButForRounding(double distance) {
        return distance < (this == SAMPLED ? 1e-3 : 1e-5);
    }

    /** Tells whether the result will be reported, and is not only a start. */
    boolean isFinal() {
        return this == SOLUTION || this == SAMPLED;
    }

    /** Tells whether two searches that ended at these log-likelihoods may be on one peak. */
    boolean areIndistinguishable(double first, double second) {
        return Math.abs(first - second) < Math.max(1e-4, tolerance);
    }
}
