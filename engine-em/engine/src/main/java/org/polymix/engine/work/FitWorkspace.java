package org.polymix.engine.work;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.fit.Curvature;
import org.polymix.api.fit.LikelihoodEstimate;
import org.polymix.api.fit.ProgressListener;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Task;
import org.polymix.api.spi.Workspace;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Machine;
import org.polymix.engine.algebra.Small;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Memory;
import org.polymix.engine.problem.Problem;

/** The workspace of one fit: what an approximation borrows, and beside it what the solver reads. */
public final class FitWorkspace implements Workspace {
    private final State state;
    private final Layout layout;
    private final ProgressListener listener;
    private final ModeFinder modeFinder;
    private final FixedProducts products;
    private final double[] buffer;
    private @Nullable FixedBlock fixed;
    private double @Nullable [][] higher;
    private boolean restricted;

    public FitWorkspace(Problem problem, Machine machine, ProgressListener listener) {
        Costs.checkFactor(problem, listener);
        this.listener = listener;
        layout = problem.layout;
        // Fresh memory is slow to touch, so the two large arrays are made side by side.
        double[][] large = new double[2][];
        int[] rows = {layout.latent, layout.effects};
        machine.split(2, (long) layout.effects * layout.fixed > 1_000_000 ? 1 : 2, (from, to, piece) -> {
            for (int k = from; k < to; k++) {
                large[k] = new double[Memory.index((long) rows[k] * layout.fixed, "fixed by random effects")];
            }
        });
        buffer = large[0];
        state = new State(problem, machine);
        modeFinder = new ModeFinder(state);
        products = new FixedProducts(state, large[1]);
    }

    @Override
    public Task task() {
        return state.problem.task;
    }

    @Override
    public int rows() {
        return layout.lentRows;
    }

    @Override
    public void setParameters(double[] parameters) {
        forget();
        state.setParameters(parameters);
    }

    @Override
    public void findMode() {
        forget();
        modeFinder.find();
    }

    @Override
    public void findJointMode() {
        findMode();
        for (int steps = 0; layout.coefficients > 0 && steps < 100; steps++) {
            double[] gradient = state.rows.x.transposeTimes(state.d1);
            double[] step = Small.choleskySolve(Small.block(fixed().lower, 0, gradient.length), gradient);
            Vectors.addTo(state.parameters, 1, step);
            state.updateFixed();
            if (layout.isLinear()) {
                state.moveUnderSites(new double[layout.latent], state.fixedEta, new double[0]);
                modeFinder.stepToMean(new double[0]);
                return;
            }
            findMode();
            if (Vectors.dot(gradient, step) < 1e-14) {
                return;
            }
        }
    }

    @Override
    public void setSites(double[] precision, double[] linear) {
        forget();
        System.arraycopy(precision, 0, state.w, 0, layout.lentRows);
        modeFinder.solveQuadratic(linear);
    }

    private void forget() {
        fixed = null;
        higher = null;
        restricted = false;
    }

    private FixedBlock fixed() {
        if (fixed == null) {
            fixed = new FixedBlock(state, products, buffer);
        }
        return fixed;
    }

    @Override
    public void restrict() {
        restricted = true;
    }

    @Override
    public double[] mode() {
        return state.u.clone();
    }

    @Override
    public double[] fixedPredictor() {
        return Arrays.copyOf(state.fixedEta, rows());
    }

    @Override
    public double[] predictor() {
        return Arrays.copyOf(state.eta, rows());
    }

    @Override
    public double[] derivative(int order) {
        if (order == 1 || order == 2) {
            return Arrays.copyOf(state.derivatives[order], rows());
        }
        if (higher == null) {
            higher = derivativesAt(state.eta, Math.max(order, state.densities.order()));
            if (!Stream.of(higher).allMatch(Vectors::isFinite)) {
                throw state.densities.fault(state.eta, higher, higher.length - 1);
            }
        }
        return higher[order].clone();
    }

    @Override
    public double[] rowVariances() {
        double[] h = new double[rows()];
        state.rowAlgebra.variances(state.precision.covariance(state.lambda), h, 0, h.length);
        if (restricted) {
            fixed().addVariances(h, 0, h.length);
        }
        return h;
    }

    @Override
    public double logDeterminant() {
        return state.precision.logDeterminant();
    }

    @Override
    public double logIntegral() {
        return state.logIntegral() + (restricted ? fixed().restriction() : 0);
    }

    @Override
    public double[] solve(double[] latent) {
        return state.precision.solved(latent);
    }

    @Override
    public double[] toLatent(double[] rowValues) {
        return state.toLatent(rowValues);
    }

    @Override
    public double[] toRows(double[] latent) {
        return Arrays.copyOf(state.toRows(latent), rows());
    }

    @Override
    public SparseMatrix design() {
        Csr z = state.problem.z;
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
        return state.problem.pattern.latentStart.clone();
    }

    @Override
    public SparseMatrix loadings() {
        return Loadings.of(state);
    }

    @Override
    public Columns columns(int[] effects) {
        return new InverseColumns(state, effects);
    }

    @Override
    public double[][] derivativesAt(double[] eta, int order) {
        if (order > state.densities.order()) {
            throw new IllegalArgumentException("A family has no derivative of order " + order);
        }
        double[][] out = new double[order + 1][rows()];
        if (Double.isNaN(state.densities.evaluate(eta, state.parameters, order, out))) {
            throw state.densities.fault(eta, out, 0);
        }
        state.densities.addConstants(out[0]);
        return out;
    }

    @Override
    public double[][] convolve(double[] eta, double[] variance) {
        return state.densities.convolve(eta, variance, state.parameters);
    }

    @Override
    public Score newScore() {
        return new ScoreSum(state, restricted ? fixed() : null);
    }

    @Override
    public int threads() {
        return state.machine.workers.threads();
    }

    @Override
    public void parallel(int tasks, IntConsumer task) {
        state.machine.workers.run(tasks, (index, worker) -> task.accept(index));
    }

    @Override
    public void declareCost(double bytes, double operations, String wayOut) {
        Costs.check(state.problem, listener, bytes, operations, wayOut);
    }

    public Problem problem() {
        return state.problem;
    }

    public Machine machine() {
        return state.machine;
    }

    /** Returns the parameters, which a joint mode may have changed. */
    public double[] parameters() {
        return state.parameters.clone();
    }

    /** Sets where the next search for the mode begins. */
    public void startModeAt(double[] latent) {
        state.u = latent;
    }

    public double[][] averageInformation() {
        return AverageInformation.of(state, fixed());
    }

    /** Returns X′WX: the information on the fixed parameters if the effects were known. */
    public double[][] completeInformation() {
        return fixed().products.gram();
    }

    /** Returns a coefficient that the densities have stopped depending on, if there is one. */
    public OptionalInt plateau() {
        return Plateau.find(state, completeInformation());
    }

    /** Returns each level's information on one component of a group, and the estimate of its effect. */
    public double[][] levelEvidence(Block group, int component) {
        return state.levelEvidence(group, component);
    }

    /** Returns the mean over a group's levels of their blocks of Z′WZ. */
    public double[][] levelInformation(int group) {
        return state.levels.meanDiagonal(state.precision.curvature, group);
    }

    /** Returns r′Var(y)⁻¹r for a linear model, over its degrees of freedom. */
    public double residualScale() {
        return -2 * state.value / (layout.rows - (restricted ? layout.fixed : 0));
    }

    public Prediction predict(ScoreSum score) {
        Prediction prediction = new Prediction(state, score, fixed());
        fixed = null;
        return prediction;
    }

    /** Returns the Laplace log-likelihood under the families that the user named. The workspace is spent afterwards. */
    public double exactLaplace(double[] parameters) {
        useExactFamilies();
        setParameters(parameters);
        findMode();
        return logIntegral();
    }

    /** Gives up the method's working families for those that the user named. */
    public void useExactFamilies() {
        state.densities = new Densities(state.problem, state.machine, true);
    }

    /** Returns the starting values that this workspace's rows suggest. */
    public Starts starts() {
        return new Starts(state);
    }

    @Override
    public RuntimeException infeasible(String reason) {
        return new InfeasibleException(reason);
    }

    /** Returns the covariance of the fixed parameters, given the others. */
    public double[][] fixedCovariance() {
        return Small.choleskyInverse(fixed().lower);
    }

    public Curvature curvature(double[][] fromEstimates, int estimates) {
        return Curvatures.of(state, products, fromEstimates, estimates);
    }

    /**
     * Returns the Laplace likelihood without its derivative of the determinant: exact with no effects or no lent rows.
     */
    public Equations plainLikelihood() {
        double[] ones = new double[rows()];
        Arrays.fill(ones, 1);
        return () -> {
            findMode();
            return newScore()
                    .addPosterior(derivative(1), null)
                    .addFamily(predictor(), ones)
                    .maximizing(logIntegral());
        };
    }

    public LikelihoodEstimate sampleLikelihood(double[] parameters, int draws, long seed) {
        exactLaplace(parameters);
        return new Importance(state).estimate(draws, seed);
    }
}
