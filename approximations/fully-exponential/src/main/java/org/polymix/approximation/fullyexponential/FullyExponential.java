package org.polymix.approximation.fullyexponential;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.method.Expansion;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Remarks;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Task;
import org.polymix.api.spi.Workspace;

/** EM with the fully exponential corrections to the posterior's mean and variance (Karl, Yang and Lohr, 2014). */
public final class FullyExponential implements Approximation {
    @Override
    public String name() {
        return "fe";
    }

    @Override
    public String description() {
        return "EM with the fully exponential corrections to the effects' means and variances";
    }

    @Override
    public Optional<String> declines(Task task) {
        return Expansion.needsOrder(task, 4);
    }

    @Override
    public Optional<String> startsFrom() {
        return Optional.of("laplace");
    }

    @Override
    public boolean takesRelatedLevels() {
        return true;
    }

    @Override
    public Equations equations(Workspace workspace) {
        SparseMatrix design = workspace.design();
        DistinctRows rows = new DistinctRows(design);
        VarianceCurvature curvature = new VarianceCurvature(rows, workspace);
        double touched = rows.effects.length;
        double columns = touched * design.columns();
        workspace.declareCost(
                8 * (5 * columns + (workspace.threads() + 2) * touched * touched),
                4 * columns * touched + 2.0 * rows.count * rows.start[rows.count],
                "The methods fe-mean and ep need no columns of the inverse, and cost about as much as laplace.");
        return () -> {
            Expansion expansion = new Expansion(workspace);
            Score score = expansion.familyScore().addPosterior(expansion.rowScore(), expansion.shift());
            if (rows.effects.length == 0) {
                return score;
            }
            Workspace.Columns inverse = workspace.columns(rows.effects);
            double[] k =
                    curvature.compute(inverse.covariance(), expansion.rowCurvature(), expansion.thirdDerivatives());
            return score.addVarianceCorrection(inverse, k);
        };
    }

    @Override
    public void review(Task task, Fit fit, Remarks remarks) {
        adviseIfUnsolved(fit, remarks);
        for (Effects effects : fit.effects()) {
            double[][] deviations = effects.conditionalDeviations().toArray();
            if (Stream.of(deviations).flatMapToDouble(DoubleStream::of).anyMatch(Double::isNaN)) {
                remarks.warn("The correction of fe makes the variance of some effects of '"
                        + effects.group().name()
                        + "' negative, so they have no standard errors, and the estimates are doubtful."
                        + " The method ep suits such data.");
            }
        }
    }

    static void adviseIfUnsolved(Fit fit, Remarks remarks) {
        if (!fit.converged()) {
            remarks.warn(
                    "The fully exponential equations can lack a solution when each level has only a few binary rows."
                            + " The methods ep and agq suit such data.");
        }
    }
}
