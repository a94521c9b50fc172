package org.polymix.engine.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Workspace;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.NormalErrors;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.precision.EffectCovariance;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Rows;

/** The score at one set of parameters, as an approximation collects it, with the posterior that it was taken under. */
final class ScoreSum implements Score {
    private final Posterior posterior;
    private final Layout layout;
    private final @Nullable FixedBlock restriction;
    private final double[] score;

    /** S for each block: the derivative in the entries of its Λ. */
    private final double[][][] matrices;

    private final double[][] freeShares;
    /** The vectors over rows whose products with X make the score for β. */
    private final List<double[]> rowScores = new ArrayList<>();

    private double[] mean;
    private @Nullable EffectCovariance correctedCovariance;
    private double @Nullable [] rowShift;
    private double[] correction = {};
    private double[] moments = {};
    private boolean linearized;
    private double objective = Double.NaN;

    ScoreSum(Posterior posterior, @Nullable FixedBlock restriction) {
        this.posterior = posterior;
        this.restriction = restriction;
        layout = posterior.layout;
        score = new double[layout.size];
        matrices = new double[layout.blocks.size()][][];
        layout.blocks.forEach(b -> matrices[b.index] = new double[b.structure.rows][b.structure.columns]);
        freeShares = new double[matrices.length][0];
        mean = posterior.mode();
    }

    @Override
    public Score addPosterior(double[] rowScore, double @Nullable [] shift) {
        mean = shift == null ? posterior.mode() : Vectors.plus(posterior.mode(), 1, shift);
        return addExpected(rowScore, shift);
    }

    @Override
    public Score addLinearizedPosterior(double[] rowScore, double[] shift) {
        linearized = true;
        if (!layout.isLinear()) {
            posterior
                    .lambda()
                    .addLevelProducts(
                            matrices,
                            1,
                            posterior.problem.z.transposeTimes(posterior.kernels, posterior.d1()),
                            shift,
                            1);
        }
        return addExpected(rowScore, shift);
    }

    private Score addExpected(double[] rowScore, double @Nullable [] shift) {
        double[] expected = posterior.d1().clone();
        rowShift = new double[0];
        if (shift != null && !posterior.errors().isEmpty()) {
            rowShift = posterior.toRows(shift);
            Vectors.addTo(expected, -1, posterior.weigh(rowShift));
        }
        System.arraycopy(rowScore, 0, expected, 0, layout.nonGaussianRows);
        addRows(expected);
        posterior
                .lambda()
                .addLevelProducts(
                        matrices, 1, posterior.problem.z.transposeTimes(posterior.kernels, expected), mean, 1);
        posterior.precision().addRelationScore(score);
        posterior
                .precision()
                .latentPrecision()
                .addMomentScore(score, 1, mean, linearized && shift != null ? Vectors.plus(mean, 2, shift) : mean, 1);
        double[][] traces = posterior.precision().traces();
        for (int g = 0; g < traces.length; g++) {
            Block block = layout.groups.get(g);
            Matrices.addTo(
                    matrices[block.index], -1, Matrices.rows(traces[g], block.structure.rows, block.structure.columns));
        }
        if (restriction != null) {
            restriction.addRestrictionScore(matrices, score);
        }
        return this;
    }

    /** S gains ½ (I − Z′WZ C) KΛV, of which only the chosen columns of the first factor are needed. */
    @Override
    public Score addVarianceCorrection(Workspace.Columns columns, double[] curvature) {
        InverseColumns inverse = (InverseColumns) columns;
        int width = inverse.effects.length;
        double[] right = posterior.kernels.times(inverse.latent, layout.latent, curvature, width);
        double[] left = posterior.precision().curvatureTimes(inverse.overEffects, width);
        for (int j = 0; j < width; j++) {
            left[inverse.effects[j] * width + j] -= 1;
        }
        posterior.lambda().addLevelProducts(matrices, -0.5, left, right, width);
        posterior.precision().latentPrecision().addMomentScore(score, 0.5, inverse.latent, right, width);

        posterior.lambda().apply(false, right, left, width);
        correctedCovariance = covariance()
                .plus(0.5, inverse.overEffects, left, width, posterior.errors().isEmpty());
        return this;
    }

    @Override
    public Score addFamily(double[] eta, double[]... weights) {
        Vectors.addTo(score, 1, posterior.densities().parameterScore(eta, posterior.parameters(), weights, false));
        return this;
    }

    @Override
    public Score addFamilyWithFixedThresholds(double[] eta, double[]... weights) {
        Vectors.addTo(score, 1, posterior.densities().parameterScore(eta, posterior.parameters(), weights, true));
        return this;
    }

    @Override
    public Score addFixed(double[] rowValues) {
        return addRows(rowValues.clone());
    }

    private Score addRows(double[] rowValues) {
        rowScores.add(rowValues);
        Vectors.addTo(score, 1, posterior.rows.x.transposeTimes(posterior.kernels, rowValues));
        return this;
    }

    @Override
    public Score addLoadings(SparseMatrix derivative) {
        Loadings.addScore(posterior, derivative, matrices);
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

    @Override
    public Score correct(double[] change, double logLik) {
        correction = Vectors.plus(Arrays.copyOf(correction, score.length), 1, change);
        objective += logLik;
        return this;
    }

    @Override
    public Score predicting(double[] given) {
        moments = given.clone();
        return this;
    }

    /** Tells whether the score has a part that the matrices S do not show. */
    boolean isCorrected() {
        return correction.length > 0;
    }

    double[] moments() {
        return moments;
    }

    /** Adds the residual covariances' part, applies the chain rule, and returns the score in the parameters. */
    double[] finish() {
        if (rowShift != null && !posterior.errors().isEmpty()) {
            addResiduals(rowShift);
        }
        for (Block block : layout.blocks) {
            double[][][] slopes = block.structure.derivatives(block.of(posterior.parameters()));
            for (int j = 0; j < slopes.length; j++) {
                score[block.first + j] = Matrices.inner(matrices[block.index], slopes[j]);
            }
        }
        Vectors.addTo(score, 1, correction);
        if (!Vectors.isFinite(score)) {
            throw new InfeasibleException("the score is not finite");
        }
        return score;
    }

    /** The residuals' expected products are (r − s)(r − s)′ + ZCZ′, without ss′ to first order. */
    private void addResiduals(double[] shift) {
        if (posterior.hasProportionalWeights() && shift.length == 0 && correctedCovariance == null) {
            addOneVariance(posterior.errors().get(0).block);
            return;
        }
        Rows rows = posterior.rows;
        double[] cells = new double[rows.cells()];
        covariance().rowVariances(cells, layout.nonGaussianRows, rows.units);
        if (restriction != null) {
            restriction.addVariances(cells, layout.nonGaussianRows, rows.units);
        }
        posterior.errors().forEach(error -> freeShares[error.block.index] = error.freeShare(cells));
        if (shift.length == 0) {
            addProducts(cells, 1, posterior.residuals());
        } else {
            addProducts(cells, 1, Vectors.plus(posterior.residuals(), -1, shift));
            addProducts(cells, linearized ? -1 : 0, shift);
        }
        posterior.errors().forEach(error -> matrices[error.block.index] = error.score(cells, score));
    }

    /** One variance needs only the trace of WZCZ′, which the groups' traces hold, so no row's variance is formed. */
    private void addOneVariance(Block errors) {
        double leverage = restriction == null ? 0 : restriction.leverage();
        double[][] traces = posterior.precision().traces();
        for (int g = 0; g < traces.length; g++) {
            leverage += Vectors.dot(traces[g], posterior.lambda().factors[g]);
        }
        double squares = Vectors.dot(posterior.residuals(), posterior.d1());
        double deviation = errors.structure.factor(errors.of(posterior.parameters()))[0][0];
        freeShares[errors.index] = new double[] {1 - leverage / layout.rows};
        matrices[errors.index][0][0] = (leverage + squares - layout.rows) / deviation;
    }

    private void addProducts(double[] cells, double factor, double[] v) {
        posterior.rows.addProducts(cells, layout.nonGaussianRows, factor, v, v);
    }

    /** Returns the log-likelihood whose gradient this is, or NaN if there is none. */
    double objective() {
        return objective;
    }

    /** Returns each row's part in the score for β, but for its row of X. */
    double[] rowScores() {
        double[] sum = new double[layout.rows];
        rowScores.forEach(part -> Vectors.addTo(sum, 1, part));
        return sum;
    }

    double[][][] matrices() {
        return matrices;
    }

    /** Returns {@link NormalErrors#freeShare} for each residual block. */
    double[][] freeShares() {
        return freeShares;
    }

    double[] mean() {
        return mean;
    }

    /** Returns the posterior covariance of the effects. With no Gaussian rows, only its diagonal blocks are kept up. */
    EffectCovariance covariance() {
        return correctedCovariance == null ? posterior.precision().covariance() : correctedCovariance;
    }
}
