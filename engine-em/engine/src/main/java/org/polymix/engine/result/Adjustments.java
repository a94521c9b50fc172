package org.polymix.engine.result;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Matrix;
import org.polymix.api.internal.Adjusted;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.problem.Clusters;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Problem;
import org.polymix.engine.score.KenwardRoger;
import org.polymix.engine.score.MarginalDesign;
import org.polymix.engine.score.Sandwich;
import org.polymix.engine.score.WorkingModel;
import org.polymix.engine.solve.SearchResult;
import org.polymix.engine.solve.Uncertainty;

/** Replaces the covariance of the fixed effects by Kenward and Roger's, or by a sandwich. */
public final class Adjustments {
    private static final int FEW_CLUSTERS = 50;

    private final Adjustment.Kind kind;
    private final @Nullable Clusters clusters;

    /**
     * Checks the request before any time is spent on the fit.
     *
     * @throws InvalidInputException if the adjustment does not apply
     */
    public Adjustments(Problem problem, Adjustment.Kind kind) {
        this.kind = kind;
        Layout layout = problem.layout;
        if (kind == Adjustment.Kind.KENWARD_ROGER
                && !(layout.isLinear() && problem.task.criterion() == Criterion.REML)) {
            throw new InvalidInputException(
                    "Kenward and Roger's method needs a linear model that is fitted by REML, but this one is "
                            + (layout.isLinear()
                                    ? "fitted by ML. Use {reml}."
                                    : "not linear. Use {profile}, a bootstrap or {sandwich}."));
        }
        if (layout.fixed > layout.coefficients) {
            throw new InvalidInputException(
                    "Cluster-robust errors are not available for a response with thresholds. Use a bootstrap, or"
                            + " {profile}.");
        }
        clusters = kind == Adjustment.Kind.KENWARD_ROGER ? null : Clusters.of(problem);
    }

    /** Changes the uncertainty. The matrix takes the fixed effects to the data's units. */
    Adjustment apply(SearchResult solution, Uncertainty uncertainty, double[][] toData, Findings findings) {
        if (solution.holdsFixed()) {
            throw new InvalidInputException(
                    "The errors of this method's fixed effects cannot be adjusted, since it takes them from another"
                            + " model. Choose another method.");
        }
        WorkingModel model = solution.function().model;
        solution.function().revisit(solution.information().point);
        MarginalDesign design = model.marginalDesign();
        Matrix before =
                Matrix.ofRows(Matrices.sandwich(toData, Matrices.block(uncertainty.covariance, 0, toData.length)));
        Matrices.addTo(uncertainty.covariance, 0, -1, uncertainty.givenOthers);
        if (clusters == null) {
            KenwardRoger adjusted = new KenwardRoger(design, uncertainty.directions);
            Matrices.addTo(uncertainty.covariance, 0, 1, adjusted.covariance);
            uncertainty.fixedSlopes.clear();
            uncertainty.fixedSlopes.addAll(adjusted.slopes);
            return new Adjusted(kind, before, "", 0, List.of(), List.of());
        }
        Sandwich sandwich = new Sandwich(
                design,
                clusters,
                model.rowScores(),
                kind == Adjustment.Kind.CR0 ? 0 : kind == Adjustment.Kind.CR2 ? -0.5 : -1);
        Matrices.addTo(uncertainty.covariance, 0, 1, Matrices.sandwich(uncertainty.givenOthers, sandwich.meat));
        if (!sandwich.singleCluster.isEmpty()) {
            findings.warn("Single levels of '" + clusters.name + "' alone determine " + sandwich.singleCluster.size()
                    + " combinations of the fixed effects, so the cluster-robust errors of the coefficients"
                    + " concerned are too small. Remove terms that belong to one cluster.");
        }
        if (clusters.outside > 0) {
            findings.warn(
                    clusters.outside + " rows have no effect of '" + clusters.name + "', so the cluster-robust errors"
                            + " take them as clusters of their"
                            + " own. If they belong to its"
                            + " levels, add a random"
                            + " intercept.");
        }
        if (kind == Adjustment.Kind.CR0 && clusters.rows.size() < FEW_CLUSTERS) {
            findings.note("With " + clusters.rows.size()
                    + " clusters, the errors of cr0 tend to be too small. Those of cr2 and cr3 allow for that.");
        }
        double[][] whitener = Matrices.transposed(Matrices.times(toData, design.toFixed));
        Function<double[][], Matrix> onData = matrix -> Matrix.ofRows(Matrices.times(matrix, whitener));
        return new Adjusted(
                kind,
                before,
                clusters.name,
                clusters.rows.size(),
                sandwich.roots.stream().map(onData).toList(),
                sandwich.pulls.stream().map(onData).toList());
    }
}
