package org.polymix.engine.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.precision.FactoredPrecision;
import org.polymix.engine.precision.Lambda;
import org.polymix.engine.precision.Precision;
import org.polymix.engine.precision.PrecisionPlan;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Problem;
import org.polymix.engine.problem.Rows;

/**
 * The integrand over u at some parameters, and a point u on it, which is usually the mode. It owns the parameters, η,
 * the rows' derivatives, W and H. They change only through the steps here, and the arrays that it returns must not be
 * changed.
 */
public final class Posterior {
    public final Problem problem;
    public final Layout layout;
    public final Rows rows;
    public final ThreadedKernels kernels;

    private final FactoredPrecision precision;
    private final List<NormalErrors> errors;

    /** The cells of W. */
    private final double[] w;

    /** d0 to d2 of the non-Gaussian rows. The array of d1 goes on with W times the Gaussian rows' residuals. */
    private final double[][] derivatives;

    private final double[] residuals;
    private Densities densities;
    private Lambda lambda;
    private double[] parameters;
    private double[] fixedEta = {};
    private double[] eta = {};
    private double[] u;
    private double value;
    private double rowSum;
    private boolean sites;
    private int weightVersion;

    /** The first cell of W when H last took it. */
    private double assembledAt = Double.NaN;

    /** X′WX over the first cell of W, where the weights are proportional. */
    private double @Nullable [][] unitGram;

    public Posterior(Problem problem, PrecisionPlan plan, ThreadedKernels kernels) {
        this.problem = problem;
        this.kernels = kernels;
        layout = problem.layout;
        rows = problem.rows;
        precision = new FactoredPrecision(plan, kernels);
        densities = new Densities(problem, kernels, false);
        errors = layout.stacked().stream()
                .filter(p -> p.residual != null)
                .map(p -> NormalErrors.of(p, rows, kernels))
                .toList();
        w = new double[rows.cells()];
        residuals = new double[errors.isEmpty() ? 0 : layout.rows];
        derivatives = new double[][] {
            new double[layout.nonGaussianRows], new double[layout.rows], new double[layout.nonGaussianRows]
        };
        u = new double[layout.latent];
        parameters = new double[layout.size];
        for (Block block : layout.blocks) {
            block.put(block.structure.start(Matrices.identity(block.structure.rows)), parameters);
            if (block.related != null) {
                block.putRelation(block.related.first(), parameters);
            }
        }
        lambda = new Lambda(layout, kernels, parameters);
    }

    /** Sets the parameters. The point stays where it was, as a start, and nothing that depends on it is valid. */
    public void setParameters(double[] values) {
        if (values.length != layout.size) {
            throw new IllegalArgumentException("Expected " + layout.size + " parameters, not " + values.length);
        }
        if (!Vectors.isFinite(values)) {
            throw new InfeasibleException("a parameter is not finite");
        }
        int p = layout.coefficients;
        boolean moved = fixedEta.length == 0 || !Arrays.equals(parameters, 0, p, values, 0, p);
        parameters = values.clone();
        lambda = new Lambda(layout, kernels, parameters);
        precision.latentPrecision().setParameters(parameters);
        errors.forEach(e -> e.update(parameters, w));
        if (moved) {
            shiftCoefficients(new double[0]);
        }
    }

    /** Adds a step to β, and leaves the covariances as they are. */
    public void shiftCoefficients(double[] step) {
        Vectors.addTo(parameters, 1, step);
        fixedEta = rows.x.times(kernels, parameters);
        Vectors.addTo(fixedEta, 1, rows.offset);
    }

    /** Sets where the next search for the mode begins. */
    public void startModeAt(double[] latent) {
        u = latent;
    }

    /** Gives up the method's working families for those that the user named. */
    public void useExactFamilies() {
        densities = new Densities(problem, kernels, true);
    }

    /** Moves to a latent vector and its η, and brings the derivatives, W and the value up to date. */
    void moveTo(double[] latent, double[] predictor) {
        double sum = densities.evaluate(predictor, parameters, 2, derivatives);
        for (int i = 0; i < layout.nonGaussianRows; i++) {
            w[i] = -derivatives[2][i];
        }
        sites = false;
        settle(latent, predictor, sum);
    }

    /** Moves as {@link #moveTo} does, with sites in place of the families. Their precisions are already in W. */
    void moveUnderSites(double[] latent, double[] predictor, double[] linear) {
        double sum = 0;
        for (int i = 0; i < layout.nonGaussianRows; i++) {
            double t = predictor[i] - fixedEta[i];
            derivatives[1][i] = linear[i] - w[i] * t;
            sum += t * (linear[i] - w[i] * t / 2);
        }
        sites = true;
        settle(latent, predictor, sum);
    }

    private void settle(double[] latent, double[] predictor, double nonGaussianSum) {
        u = latent;
        eta = predictor;
        rowSum = nonGaussianSum;
        int first = layout.nonGaussianRows;
        for (int i = first; i < layout.rows; i++) {
            residuals[i] = rows.y[i] - eta[i];
        }
        rows.weigh(w, residuals, d1(), first);
        value = nonGaussianSum
                - (Vectors.dot(residuals, first, d1(), first, layout.rows - first)
                                + Vectors.dot(u, precision.latentPrecision().times(u, 1)))
                        / 2;
    }

    /** Replaces the weights of the non-Gaussian rows, until the next move. */
    void setWeights(IntToDoubleFunction ofRow) {
        for (int i = 0; i < layout.nonGaussianRows; i++) {
            w[i] = ofRow.applyAsDouble(i);
        }
    }

    /** Factors H for the present W, and tells whether it is positive definite. */
    boolean factor() {
        double ratio = w[0] / assembledAt;
        if (hasProportionalWeights() && ratio > 1e-30 && ratio < 1e30) {
            precision.scaleWeights(ratio);
        } else {
            precision.setWeights(w);
            weightVersion++;
        }
        assembledAt = w[0];
        return precision.factor(lambda);
    }

    boolean isFactored() {
        return precision.isFactored();
    }

    public Precision precision() {
        return precision;
    }

    public Densities densities() {
        return densities;
    }

    /** Returns the residual covariance of each Gaussian response. */
    public List<NormalErrors> errors() {
        return errors;
    }

    public double[] parameters() {
        return parameters;
    }

    public Lambda lambda() {
        return lambda;
    }

    public double[] mode() {
        return u;
    }

    /** Returns Xβ + offset. */
    public double[] fixedEta() {
        return fixedEta;
    }

    public double[] eta() {
        return eta;
    }

    /** Returns d0, d1 or d2 of the non-Gaussian rows. */
    public double[] derivative(int order) {
        return derivatives[order];
    }

    /** Returns every row's d1, which for Gaussian rows is W times the residuals. */
    public double[] d1() {
        return derivatives[1];
    }

    /** Returns y − η, at the places of the Gaussian rows. */
    public double[] residuals() {
        return residuals;
    }

    /** Returns one cell of W. */
    public double weight(int cell) {
        return w[cell];
    }

    /** Counts the changes of W other than by a common factor, so that products with it can be kept. */
    public int weightVersion() {
        return weightVersion;
    }

    /** Tells whether W only ever changes by a common factor, so that cross-products are formed once. */
    public boolean hasProportionalWeights() {
        return layout.isLinear()
                && errors.size() == 1
                && errors.get(0).block.structure.rows == 1
                && errors.get(0).block.related == null;
    }

    /** Returns the log of the integrand at u, without its constants. */
    public double value() {
        return value;
    }

    /** Returns the gradient of the value in u. */
    double[] gradient() {
        double[] gradient = toLatent(d1());
        Vectors.addTo(gradient, -1, precision.latentPrecision().times(u, 1));
        return gradient;
    }

    /** Returns the Laplace log-likelihood, Σ d0 − û′Qû/2 − log |H|/2 + log |Q|/2. */
    public double logIntegral() {
        double sum = value - precision.logDeterminant() / 2 + (sites ? 0 : densities.constant());
        for (NormalErrors error : errors) {
            sum += error.logNormalizer();
        }
        return sum;
    }

    /** Returns the part of the log-integral that is not the sum over the non-Gaussian rows or their sites. */
    double logIntegralWithoutRows() {
        return logIntegral() - rowSum - (sites ? 0 : densities.constant());
    }

    /** Returns the exception for derivatives at this point that are not finite. */
    InfeasibleException fault() {
        return densities.fault(eta, derivatives, 2);
    }

    /** Returns ZΛ times a latent vector, over all rows. */
    public double[] toRows(double[] latent) {
        return problem.z.times(kernels, lambda.times(latent, 1));
    }

    /** Returns Λ′Z′ times a vector over rows. */
    public double[] toLatent(double[] rowValues) {
        return lambda.transposeTimes(problem.z.transposeTimes(kernels, rowValues), 1);
    }

    /** Returns W times a vector over all rows. */
    public double[] weigh(double[] v) {
        double[] product = new double[v.length];
        rows.weigh(w, v, product, 0);
        return product;
    }

    /** Returns X′WX. */
    public double[][] weightedGram() {
        if (!hasProportionalWeights() || !(w[0] > 1e-100 && w[0] < 1e100)) {
            return rows.gram(kernels, w);
        }
        if (unitGram == null) {
            unitGram = Matrices.scaled(rows.gram(kernels, w), 1 / w[0]);
        }
        return Matrices.scaled(unitGram, w[0]);
    }

    /** Adds (left)′WX to the leading columns of a dense matrix that is stored by rows. */
    public void addWeightedCross(Csr left, double[] target, int width) {
        rows.addCross(left, w, target, width);
    }
}
