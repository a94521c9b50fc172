package org.polymix.engine.score;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.fit.ProgressListener;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Draws;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Task;
import org.polymix.api.spi.Workspace;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.ModeFinder;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.precision.Costs;
import org.polymix.engine.precision.PrecisionPlan;
import org.polymix.engine.problem.Layout;

/**
 * What an approximation borrows. It hands out copies, so a plug-in can change the posterior only by the named steps.
 */
final class PluginWorkspace implements Workspace {
    private final Posterior posterior;
    private final Layout layout;
    private final PrecisionPlan plan;
    private final ProgressListener listener;
    private final ModeFinder modeFinder;
    private final FixedEffects fixed;
    private double @Nullable [][] higher;
    private int moves;

    PluginWorkspace(Posterior posterior, FixedEffects fixed, PrecisionPlan plan, ProgressListener listener) {
        this.posterior = posterior;
        this.fixed = fixed;
        this.plan = plan;
        this.listener = listener;
        layout = posterior.layout;
        modeFinder = new ModeFinder(posterior, plan);
    }

    /** Counts the steps that changed the posterior. */
    int moves() {
        return moves;
    }

    @Override
    public Task task() {
        return posterior.problem.task;
    }

    @Override
    public int rows() {
        return layout.nonGaussianRows;
    }

    @Override
    public void setParameters(double[] parameters) {
        forget();
        posterior.setParameters(parameters);
    }

    @Override
    public double[] parameters() {
        return posterior.parameters().clone();
    }

    @Override
    public void findMode() {
        forget();
        modeFinder.find();
    }

    @Override
    public void findJointMode() {
        findMode();
        if (layout.coefficients > 0) {
            for (int steps = 0; steps < 100; steps++) {
                double[] gradient = posterior.rows.x.transposeTimes(posterior.kernels, posterior.d1());
                double[] step =
                        Matrices.choleskySolve(Matrices.block(fixed.block().lower, 0, gradient.length), gradient);
                posterior.shiftCoefficients(step);
                if (layout.isLinear()) {

                    modeFinder.stepToMean(new double[0]);
                    return;
                }
                findMode();
                if (Vectors.dot(gradient, step) < 1e-14) {
                    return;
                }
            }
        }
    }

    @Override
    public void setSites(double[] precision, double[] linear) {
        forget();
        modeFinder.findMean(precision, linear);
    }

    void forget() {
        fixed.forget();
        higher = null;
        moves++;
    }

    @Override
    public void restrict() {
        fixed.restrict();
    }

    @Override
    public double[] mode() {
        return posterior.mode().clone();
    }

    @Override
    public double[] fixedPredictor() {
        return Arrays.copyOf(posterior.fixedEta(), rows());
    }

    @Override
    public double[] predictor() {
        return Arrays.copyOf(posterior.eta(), rows());
    }

    @Override
    public double[] derivative(int order) {
        if (order == 1 || order == 2) {
            return Arrays.copyOf(posterior.derivative(order), rows());
        }
        if (higher == null) {
            higher = derivativesAt(
                    posterior.eta(), Math.max(order, posterior.densities().order()));
            if (!Stream.of(higher).allMatch(Vectors::isFinite)) {
                throw posterior.densities().fault(posterior.eta(), higher, higher.length - 1);
            }
        }
        return higher[order].clone();
    }

    @Override
    public double[] rowVariances() {
        double[] h = new double[rows()];
        posterior.precision().covariance().rowVariances(h, 0, h.length);
        fixed.restriction().ifPresent(block -> block.addVariances(h, 0, h.length));
        return h;
    }

    @Override
    public double logDeterminant() {
        return posterior.precision().logDeterminant();
    }

    @Override
    public double logIntegral() {
        return posterior.logIntegral()
                + fixed.restriction().map(FixedBlock::restriction).orElse(0.0);
    }

    @Override
    public double[] solve(double[] latent) {
        return posterior.precision().solved(latent);
    }

    @Override
    public double[] toLatent(double[] rowValues) {
        return posterior.toLatent(rowValues);
    }

    @Override
    public double[] toRows(double[] latent) {
        return Arrays.copyOf(posterior.toRows(latent), rows());
    }

    @Override
    public SparseMatrix design() {
        Csr z = posterior.problem.z;
        SparseMatrix.Builder design = SparseMatrix.builder(z.columns).reserve(rows(), z.start[rows()]);
        for (int i = 0; i < rows(); i++) {
            for (int k = z.start[i]; k < z.start[i + 1]; k++) {
                design.add(z.column[k], z.value[k]);
            }
            design.endRow();
        }
        return design.build();
    }

    @Override
    public int[] levelStarts() {
        return layout.levelStarts();
    }

    @Override
    public SparseMatrix loadings() {
        return Loadings.of(posterior);
    }

    @Override
    public Columns columns(int[] effects) {
        return new InverseColumns(posterior, effects);
    }

    @Override
    public double[][] derivativesAt(double[] eta, int order) {
        if (order > posterior.densities().order()) {
            throw new IllegalArgumentException("A family has no derivative of order " + order);
        }
        double[][] out = new double[order + 1][rows()];
        if (Double.isNaN(posterior.densities().evaluate(eta, posterior.parameters(), order, out))) {
            throw posterior.densities().fault(eta, out, 0);
        }
        posterior.densities().addConstants(out[0]);
        return out;
    }

    @Override
    public double[][] convolve(double[] eta, double[] variance) {
        return posterior.densities().convolve(eta, variance, posterior.parameters());
    }

    @Override
    public Score newScore() {
        return new ScoreSum(posterior, fixed.restriction().orElse(null));
    }

    @Override
    public List<Draws> draws(Score score, int count) {
        return WorkspaceDraws.of(posterior, (ScoreSum) score, count);
    }

    @Override
    public void progress(String task, int done, int total) {
        listener.progress(task, done, total);
    }

    @Override
    public int threads() {
        return posterior.kernels.workers.threads();
    }

    @Override
    public void parallel(int tasks, IntConsumer task) {
        posterior.kernels.workers.run(tasks, (index, worker) -> task.accept(index));
    }

    @Override
    public void declareCost(double bytes, double operations, String wayOut) {
        Costs.check(plan, listener, bytes, operations, wayOut);
    }

    @Override
    public RuntimeException infeasible(String reason) {
        return new InfeasibleException(reason);
    }
}
