package org.polymix.approximation.pql;

import java.util.stream.IntStream;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.method.Expansion;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Remarks;
import org.polymix.api.spi.Solution;
import org.polymix.api.spi.Solver;
import org.polymix.api.spi.Task;
import org.polymix.api.spi.Workspace;

/** Alam's two-step pseudo-likelihood: β from the model without effects, then the covariances as in laplace-em. */
public final class TwoStep implements Approximation {

    @Override
    public String name() {
        return "2pl";
    }

    @Override
    public String description() {
        return "Two-step pseudo-likelihood: fixed effects from the model without random ones";
    }

    @Override
    public boolean takesEstimatedVariances() {
        return true;
    }

    @Override
    public boolean takesRelatedLevels() {
        return true;
    }

    @Override
    public Equations equations(Workspace workspace) {
        return () -> {
            workspace.findMode();
            return Expansion.firstOrder(workspace);
        };
    }

    @Override
    public Solution estimate(Workspace workspace, Solver solver) {
        return solver.solveGivenFixed(equations(workspace), solver.withoutEffects());
    }

    @Override
    public void review(Task task, Fit fit, Remarks remarks) {
        remarks.note(
                "2pl takes the fixed effects from the model without random effects. They are population-averaged, so"
                        + " smaller in size than other methods' estimates, and their standard errors ignore the"
                        + " clustering.");
        remarks.note("The conditional variance ratio is the mean conditional variance of a group's effects over their"
                + " variance. 2pl is sound when it is near zero.");
        for (CovarianceBlock block : fit.random()) {
            Matrix deviations = fit.effects(block.name()).conditionalDeviations();
            IntStream.range(0, deviations.columns())
                    .filter(c -> block.covariance().get(c, c) > 0)
                    .mapToDouble(c -> IntStream.range(0, deviations.rows())
                                    .mapToDouble(level -> Math.pow(deviations.get(level, c), 2))
                                    .sum()
                            / deviations.rows()
                            / block.covariance().get(c, c))
                    .max()
                    .ifPresent(ratio -> remarks.diagnostic("conditional variance ratio of " + block.name(), ratio));
        }
    }
}
