package org.polymix.engine.score;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Curvature;
import org.polymix.api.fit.LikelihoodEstimate;
import org.polymix.api.fit.ProgressListener;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Support;
import org.polymix.api.spi.Workspace;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.Importance;
import org.polymix.engine.posterior.Plateau;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.posterior.PosteriorDraw;
import org.polymix.engine.posterior.StartingValues;
import org.polymix.engine.precision.Costs;
import org.polymix.engine.precision.PrecisionPlan;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Part;
import org.polymix.engine.problem.Problem;
import org.polymix.sparse.BlockSolver;

/**
 * One problem with its working memory, as the solver and the results see it: a function from parameters to a {@link
 * Point}, and the second derivatives there. What is asked about a point needs the model to stand at it.
 */
public final class WorkingModel {
    public final Problem problem;
    public final Layout layout;

    private final PrecisionPlan plan;
    private final ProgressListener listener;
    private final Posterior posterior;
    private final FixedEffects fixed;
    private final PluginWorkspace workspace;
    private @Nullable Visit last;

    private record Visit(Point point, ScoreSum score, int moves) {}

    public WorkingModel(Problem problem, Algebra algebra, ThreadedKernels kernels, ProgressListener listener) {
        this.problem = problem;
        this.listener = listener;
        layout = problem.layout;
        plan = new PrecisionPlan(problem, algebra);
        Costs.checkFactor(plan, listener);
        posterior = new Posterior(problem, plan, kernels);
        fixed = new FixedEffects(posterior);
        workspace = new PluginWorkspace(posterior, fixed, plan, listener);
    }

    /** Returns the same rows without random effects, under the families that the user named. */
    public WorkingModel withoutEffects() {
        WorkingModel plain = new WorkingModel(problem.withoutEffects(), Algebra.DIRECT, posterior.kernels, listener);
        plain.posterior.useExactFamilies();
        return plain;
    }

    /** Returns what an approximation is lent. */
    public Workspace workspace() {
        return workspace;
    }

    /** Returns the floating-point operations of one factor of H. */
    public double factorOperations() {
        return plan.factorOperations();
    }

    /** Returns the algebra in use. */
    public Algebra algebra() {
        return plan.algebra();
    }

    /** Tells whether the variances and the log-determinant are estimates, with errors. */
    public boolean isSampled() {
        return posterior.precision().sampling().isPresent();
    }

    /** Returns the Monte Carlo error of the scores, in their standard deviations. */
    public double scoreError() {
        return posterior
                .precision()
                .sampling()
                .map(BlockSolver.Sampling::scoreError)
                .orElse(0.0);
    }

    /** Returns the relative Monte Carlo error of the less certain of the effects' variances. */
    public double varianceError() {
        return posterior
                .precision()
                .sampling()
                .map(BlockSolver.Sampling::varianceError)
                .orElse(0.0);
    }

    /**
     * Samples the variances and the determinant further, and returns what that adds to the log-likelihood, and then its
     * error.
     */
    public double[] refineLogLik(double error) {
        double before = posterior.precision().logDeterminant();
        posterior.precision().refine(2 * error);
        return new double[] {
            (before - posterior.precision().logDeterminant()) / 2,
            posterior
                            .precision()
                            .sampling()
                            .map(BlockSolver.Sampling::logDeterminantError)
                            .orElse(0.0)
                    / 2
        };
    }

    /** Returns the starting values that the rows suggest. */
    public StartingValues starts() {
        workspace.forget();
        return new StartingValues(posterior);
    }

    /**
     * Evaluates some equations, and seeks the mode from that of a nearby point.
     *
     * @throws InfeasibleException if the model cannot be evaluated there
     */
    public Point evaluate(Equations equations, double[] parameters, @Nullable Point near) {
        if (near != null) {
            posterior.startModeAt(near.mode);
        }
        workspace.setParameters(parameters);
        ScoreSum score = (ScoreSum) equations.evaluate();
        Point point = new Point(posterior, score, fixed.restriction().orElse(null));
        last = new Visit(point, score, workspace.moves());
        return point;
    }

    /** Tells whether nothing has moved since a point was evaluated. */
    public boolean standsAt(Point point) {
        return last != null && last.point().equals(point) && last.moves() == workspace.moves();
    }

    /**
     * Returns the Laplace likelihood without its derivative of the determinant: exact with no effects or only Gaussian
     * rows.
     */
    public Equations plainLikelihood() {
        double[] ones = new double[layout.nonGaussianRows];
        Arrays.fill(ones, 1);
        return () -> {
            workspace.findMode();
            return workspace
                    .newScore()
                    .addPosterior(workspace.derivative(1), null)
                    .addFamily(workspace.predictor(), ones)
                    .maximizing(workspace.logIntegral());
        };
    }

    public double[][] averageInformation() {
        return AverageInformation.of(posterior, fixed.block());
    }

    /** Tells whether the point at which the model stands has the likelihood as its objective, with no penalty. */
    public boolean isPlainLikelihood(Point point) {
        return Math.abs(point.objective - workspace.logIntegral()) <= 1e-12 * (1 + Math.abs(point.objective));
    }

    /** Returns the expected information on the parameters of some groups, in a linear model. */
    public SmallGroups smallGroups(List<Block> groups) {
        return new SmallGroups(posterior, fixed, groups);
    }

    /** Returns X′WX: the information on the fixed parameters if the effects were known. */
    public double[][] completeInformation() {
        return fixed.block().products.gram();
    }

    /** Supplies the fixed parameters' covariance at this point, given the others, even once the model has moved. */
    public Supplier<double[][]> fixedCovariance() {
        double[][] lower = fixed.block().lower;
        return () -> Matrices.choleskyInverse(lower);
    }

    /** Returns the mean over a group's levels of their blocks of Z′WZ. */
    public double[][] levelInformation(Block group) {
        return posterior.precision().meanCurvature(group);
    }

    /** Returns about how many times Γ the variance of a group's levels is. */
    public double levelScale(Block group) {
        return posterior.precision().latentPrecision().scale(group);
    }

    /** Returns the dense kernels and the threads. */
    public ThreadedKernels kernels() {
        return posterior.kernels;
    }

    /** Returns each level's information on one component of a group, and the estimate of its effect from that alone. */
    public double[][] levelEvidence(Block group, int component) {
        double[] effects = posterior.lambda().times(posterior.mode(), 1);
        double[] scores = problem.z.transposeTimes(posterior.kernels, posterior.d1());
        double[][] evidence = new double[2][group.count];
        for (int level = 0; level < group.count; level++) {
            int effect = group.firstEffect + level * group.structure.rows + component;
            evidence[0][level] = posterior.precision().curvature(group, level, component, component);
            evidence[1][level] = effects[effect] + scores[effect] / evidence[0][level];
        }
        Vectors.scale(evidence[0], levelScale(group));
        Vectors.scale(evidence[1], 1 / Math.sqrt(levelScale(group)));
        return evidence;
    }

    /** Returns the root mean square of what the effects add to η in a response, or zero unless it is categorical. */
    public double categoricalEffects(Part part) {
        Support support = part.outcome.exact.support();
        if (support != Support.SUCCESSES && support != Support.CATEGORIES) {
            return 0;
        }
        double[] effects = Vectors.plus(posterior.eta(), -1, posterior.fixedEta());
        int rows = part.endRow - part.firstRow;
        return Math.sqrt(Vectors.dot(effects, part.firstRow, effects, part.firstRow, rows) / rows);
    }

    /** Returns a coefficient that the densities have stopped depending on, if there is one. */
    public OptionalInt plateau() {
        return Plateau.find(posterior, completeInformation());
    }

    /** Returns what the errors of predictions need. The matrix takes the reported estimates to the fixed parameters. */
    public Curvature curvature(double[][] fromEstimates, int estimates) {
        return KeptCurvature.of(posterior, fixed.block().products, fromEstimates, estimates);
    }

    /** Returns X as the adjustments of its errors need it. */
    public MarginalDesign marginalDesign() {
        return new MarginalDesign(posterior, fixed.block());
    }

    /** Returns each row's part in the score for β, but for its row of X. */
    public double[] rowScores() {
        return Objects.requireNonNull(last).score().rowScores();
    }

    /** Returns one draw of the effects from their posterior, in the data's units. */
    public List<double[]> drawEffects(double[] parameters, long seed) {
        exactLaplace(parameters);
        double[] effects = PredictedEffects.toData(
                layout, posterior.lambda().times(new PosteriorDraw(posterior, seed).draw(), 1), 1);
        return layout.groups.stream()
                .map(g -> Arrays.copyOfRange(effects, g.firstEffect, g.firstEffect + g.count * g.structure.rows))
                .toList();
    }

    /** Returns the predicted effects. */
    public PredictedEffects predict() {
        return new PredictedEffects(posterior, Objects.requireNonNull(last).score(), fixed.block());
    }

    /** Returns the Laplace log-likelihood under the families that the user named, which stay in use afterwards. */
    public double exactLaplace(double[] parameters) {
        posterior.useExactFamilies();
        workspace.setParameters(parameters);
        workspace.findMode();
        return workspace.logIntegral();
    }

    public LikelihoodEstimate sampleLikelihood(double[] parameters, int draws, long seed) {
        exactLaplace(parameters);
        return new Importance(posterior, plan.connectedParts()).estimate(draws, seed);
    }
}
