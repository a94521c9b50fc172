package org.polymix.api.spi;

/** The engine's solver, lent to an approximation that runs its own outer loop. */
public interface Solver {
    /** Returns the user's start, the cheaper method's solution, or the engine's own start. */
    Solution start();

    /** Fits the model without its random effects. */
    Solution withoutEffects();

    /** Solves the equations in all parameters. */
    Solution solve(Equations equations, Solution start);

    /**
     * Solves for the covariances and the families' parameters alone. The fixed effects and thresholds, with their
     * standard errors, are those of the given solution.
     */
    Solution solveGivenFixed(Equations equations, Solution fixed);

    /** Adopts parameters that the method found by its own means. The engine tests whether they solve the equations. */
    Solution adopt(Equations equations, double[] parameters);
}
