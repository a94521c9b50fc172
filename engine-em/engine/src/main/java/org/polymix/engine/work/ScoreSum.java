package org.polymix.engine.work;

import org.jspecify.annotations.Nullable;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Workspace;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Small;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Rows;

/** The score at one set of parameters, as an approximation collects it, with the posterior that it was taken under. */
public final class ScoreSum implements Score {
    private final State state;
    private final Layout layout;
    private final @Nullable FixedBlock restriction;
    private final double[] score;

    /** S for each block: the derivative in the entries of its Λ. */
    private final double[][][] matrices;

    private final double[][] freeShares;
    private double[] mean;
    private double @Nullable [] correctedCovariance;
    private double @Nullable [] rowShift;
    private boolean linearized;
    private double objective = Double.NaN;

    ScoreSum(State state, @Nullable FixedBlock restriction) {
        this.state = state;
        this.restriction = restriction;
        layout = state.layout;
        score = new double[layout.size];
        matrices = new double[layout.blocks.size()][][];
        layout.blocks.forEach(b -> matrices[b.index] = new double[b.structure.rows][b.structure.columns]);
        freeShares = new double[matrices.length][0];
        mean = state.u;
    }

    @Override
    public Score addPosterior(double[] rowScore, double @Nullable [] shift) {
        mean = shift == null ? state.u : Vectors.plus(state.u, 1, shift);
        return addExpected(rowScore, shift);
    }

    @Override
    public Score addLinearizedPosterior(double[] rowScore, double[] shift) {
        linearized = true;
        if (!layout.isLinear()) {
            state.lambda.addLevelProducts(matrices, 1, state.problem.z.transposeTimes(state.d1), shift, 1);
        }
        return addExpected(rowScore, shift);
    }

    private Score addExpected(double[] rowScore, double @Nullable [] shift) {
        double[] expected = state.d1.clone();
        rowShift = new double[0];
        if (shift != null && !state.errors.isEmpty()) {
            rowShift = state.toRows(shift);
            Vectors.addTo(expected, -1, state.weigh(rowShift));
        }
        System.arraycopy(rowScore, 0, expected, 0, layout.lentRows);
        addFixed(expected);
        state.lambda.addLevelProducts(matrices, 1, state.problem.z.transposeTimes(expected), mean, 1);
        double[][] traces = state.precision.traces(state.lambda);
        for (int g = 0; g < traces.length; g++) {
            Block block = layout.groups.get(g);
            Small.addTo(
                    matrices[block.index], -1, Small.rows(traces[g], block.structure.rows, block.structure.columns));
        }
        if (restriction != null) {
            restriction.addRestrictionScore(matrices);
        }
        return this;
    }

    /** S gains ½ (I − Z′WZ C) KΛV, of which only the chosen columns of the first factor are needed. */
    @Override
    public Score addVarianceCorrection(Workspace.Columns columns, double[] curvature) {
        InverseColumns inverse = (InverseColumns) columns;
        int width = inverse.effects.length;
        double[] right = state.machine.times(inverse.latent, layout.latent, curvature, width);
        double[] left = state.levels.multiply(state.precision.curvature, inverse.overEffects, width);
        for (int j = 0; j < width; j++) {
            left[inverse.effects[j] * width + j] -= 1;
        }
        state.lambda.addLevelProducts(matrices, -0.5, left, right, width);

        state.lambda.apply(false, right, left, width);
        double[] corrected = covariance().clone();
        state.levels.addOuter(corrected, 0.5, inverse.overEffects, left, width, state.errors.isEmpty());
        correctedCovariance = corrected;
        return this;
    }

    @Override
    public Score addFamily(double[] eta, double[]... weights) {
        Vectors.addTo(score, 1, state.densities.parameterScore(eta, state.parameters, weights, false));
        return this;
    }

    @Override
    public Score addFamilyWithFixedThresholds(double[] eta, double[]... weights) {
        Vectors.addTo(score, 1, state.densities.parameterScore(eta, state.parameters, weights, true));
        return this;
    }

    @Override
    public Score addFixed(double[] rowValues) {
        Vectors.addTo(score, 1, state.rows.x.transposeTimes(rowValues));
        return this;
    }

    @Override
    public Score addLoadings(SparseMatrix derivative) {
        Loadings.addScore(state, derivative, matrices);
        return this;
    }

    @Override
    public Score maximizing(double logLik) {
        if (!Double.isFinite(logLik)) {
            throw new InfeasibleException("the log-likelihood is not finite");
        }
        objective = logLik;
        return this;
    }

    /** Adds the residual covariances' part, applies the chain rule, and returns the score in the parameters. */
    public double[] finish() {
        if (rowShift != null && !state.errors.isEmpty()) {
            addResiduals(rowShift);
        }
        for (Block block : layout.blocks) {
            double[][][] slopes = block.structure.derivatives(block.of(state.parameters));
            for (int j = 0; j < slopes.length; j++) {
                score[block.first + j] = Small.inner(matrices[block.index], slopes[j]);
            }
        }
        if (!Vectors.isFinite(score)) {
            throw new InfeasibleException("the score is not finite");
        }
        return score;
    }

    /** The residuals' expected products are (r − s)(r − s)′ + ZCZ′, without ss′ to first order. */
    private void addResiduals(double[] shift) {
        Rows rows = state.rows;
        double[] cells = new double[rows.cells()];
        state.rowAlgebra.variances(covariance(), cells, layout.lentRows, rows.units);
        if (restriction != null) {
            restriction.addVariances(cells, layout.lentRows, rows.units);
        }
        state.errors.forEach(error -> freeShares[error.block.index] = error.freeShare(cells));
        if (shift.length == 0) {
            addProducts(cells, 1, state.residuals);
        } else {
            addProducts(cells, 1, Vectors.plus(state.residuals, -1, shift));
            addProducts(cells, linearized ? -1 : 0, shift);
        }
        state.errors.forEach(error -> matrices[error.block.index] = error.score(cells));
    }

    private void addProducts(double[] cells, double factor, double[] v) {
        Rows rows = state.rows;
        for (int unit = layout.lentRows; unit < rows.units; unit++) {
            int cell = rows.cellStart[unit];
            for (int i = rows.unitStart[unit]; i < rows.unitStart[unit + 1]; i++) {
                for (int j = rows.unitStart[unit]; j < rows.unitStart[unit + 1]; j++) {
                    cells[cell++] += factor * v[i] * v[j];
                }
            }
        }
    }

    /** Returns the log-likelihood whose gradient this is, or NaN if there is none. */
    public double objective() {
        return objective;
    }

    public double[][][] matrices() {
        return matrices;
    }

    /** Returns {@link NormalErrors#freeShare} for each residual block. */
    public double[][] freeShares() {
        return freeShares;
    }

    double[] mean() {
        return mean;
    }

    /** Returns the posterior covariance of the effects. With no Gaussian rows, only its diagonal blocks are kept up. */
    double[] covariance() {
        return correctedCovariance == null ? state.precision.covariance(state.lambda) : correctedCovariance;
    }
}
