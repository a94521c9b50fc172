package org.polymix.api.spi;

import java.util.List;
import java.util.Optional;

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

    /** Returns another method's solution, unless that method is absent, declines or cannot be evaluated. */
    default Optional<Solution> solutionOf(String method) {
        return Optional.empty();
    }

    /**
     * Returns uncorrelated directions in the parameters, each one standard error long. They leave out the parameters
     * that lie on a boundary, and what the data do not determine.
     */
    default List<double[]> directions(Solution solution) {
        throw new UnsupportedOperationException("directions");
    }

    /**
     * Gives a solution its Monte Carlo errors.
     *
     * @param scoreErrors vectors whose outer products add up to the Monte Carlo covariance of the score
     */
    default Solution withErrors(Solution solution, List<double[]> scoreErrors, double logLikError) {
        throw new UnsupportedOperationException("withErrors");
    }

    /** Returns the largest Monte Carlo error of the estimates that the user will see, in their standard errors. */
    default double errorShare(Solution solution) {
        throw new UnsupportedOperationException("errorShare");
    }

    /** Returns where to put what the user should know of the outer loop. */
    default Remarks remarks() {
        throw new UnsupportedOperationException("remarks");
    }
}
