package org.polymix.engine.work;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Machine;
import org.polymix.engine.algebra.Small;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Problem;
import org.polymix.engine.problem.Rows;

/** Everything that changes during a fit: the parameters, the latent vector, and the row values that follow. */
final class State {
    final Problem problem;
    final Layout layout;
    final Rows rows;
    final Machine machine;
    final RowAlgebra rowAlgebra;
    final LevelAlgebra levels;
    final Precision precision;
    final List<NormalErrors> errors = new ArrayList<>();

    /** The cells of W. */
    final double[] w;

    /** Each row's d1, which for Gaussian rows is W times the residuals. */
    final double[] d1;

    /** d0 to d2 of the non-Gaussian rows; the second is {@link #d1} itself. */
    final double[][] derivatives;

    Densities densities;
    Lambda lambda;
    double[] parameters;
    double[] fixedEta = {};
    double[] eta = {};
    double[] residuals;
    double[] u;

    /** The log of the integrand at u, without its constants. */
    double value;

    /** Whether sites stand in for the families. */
    boolean sites;

    /** Counts the changes of W, so that products with it can be kept until it changes. */
    int weightVersion;

    /** For a single response with independent errors, the first cell of W when the curvature was assembled. */
    private double assembledAt = Double.NaN;

    State(Problem problem, Machine machine) {
        this.problem = problem;
        this.machine = machine;
        layout = problem.layout;
        rows = problem.rows;
        rowAlgebra = new RowAlgebra(problem, machine);
        levels = new LevelAlgebra(problem, machine);
        precision = new Precision(problem, machine, levels);
        densities = new Densities(problem, machine, false);
        layout.stacked().stream().filter(p -> p.residual != null).forEach(p -> errors.add(new NormalErrors(p, rows)));
        w = new double[rows.cells()];
        d1 = new double[layout.rows];
        residuals = new double[errors.isEmpty() ? 0 : layout.rows];
        derivatives = new double[][] {new double[layout.lentRows], d1, new double[layout.lentRows]};
        u = new double[layout.latent];
        parameters = new double[layout.size];
        layout.blocks.forEach(b -> b.put(b.structure.start(Small.identity(b.structure.rows)), parameters));
        lambda = new Lambda(layout, machine, parameters);
    }

    void setParameters(double[] values) {
        if (values.length != layout.size) {
            throw new IllegalArgumentException("Expected " + layout.size + " parameters, not " + values.length);
        }
        if (!Vectors.isFinite(values)) {
            throw new InfeasibleException("a parameter is not finite");
        }
        parameters = values.clone();
        lambda = new Lambda(layout, machine, parameters);
        errors.forEach(e -> e.update(parameters, w));
        updateFixed();
    }

    void updateFixed() {
        fixedEta = rows.x.times(machine, parameters);
        Vectors.addTo(fixedEta, 1, rows.offset);
    }

    /** Returns ZΛ times a latent vector, over all rows. */
    double[] toRows(double[] latent) {
        return problem.z.times(machine, lambda.times(latent, 1));
    }

    /** Returns Λ′Z′ times a vector over rows. */
    double[] toLatent(double[] rowValues) {
        return lambda.transposeTimes(problem.z.transposeTimes(rowValues), 1);
    }

    /** Returns W times a vector over all rows. */
    double[] weigh(double[] v) {
        double[] product = new double[v.length];
        rowAlgebra.weigh(w, v, product, 0, rows.units);
        return product;
    }

    /** Moves to a latent vector and its η, and brings d1, W and the value up to date. */
    void moveTo(double[] latent, double[] predictor) {
        double sum = densities.evaluate(predictor, parameters, 2, derivatives);
        for (int i = 0; i < layout.lentRows; i++) {
            w[i] = -derivatives[2][i];
        }
        sites = false;
        settle(latent, predictor, sum);
    }

    /** Moves as {@link #moveTo} does, for sites whose precisions are already in W. */
    void moveUnderSites(double[] latent, double[] predictor, double[] linear) {
        double sum = 0;
        for (int i = 0; i < layout.lentRows; i++) {
            double t = predictor[i] - fixedEta[i];
            d1[i] = linear[i] - w[i] * t;
            sum += t * (linear[i] - w[i] * t / 2);
        }
        sites = true;
        settle(latent, predictor, sum);
    }

    private void settle(double[] latent, double[] predictor, double lentSum) {
        u = latent;
        eta = predictor;
        int first = layout.lentRows;
        for (int i = first; i < layout.rows; i++) {
            residuals[i] = rows.y[i] - eta[i];
        }
        rowAlgebra.weigh(w, residuals, d1, first, rows.units);
        value = lentSum - (Vectors.dot(residuals, first, d1, first, layout.rows - first) + Vectors.dot(u, u)) / 2;
    }

    /** Returns the gradient of the value in u. */
    double[] gradient() {
        double[] gradient = toLatent(d1);
        Vectors.addTo(gradient, -1, u);
        return gradient;
    }

    /** Tells whether W only ever changes by a common factor, so that cross-products are formed once. */
    boolean hasProportionalWeights() {
        return layout.isLinear() && errors.size() == 1 && errors.get(0).block.structure.rows == 1;
    }

    /** Factors H for the present W, and tells whether it is positive definite. */
    boolean factor() {
        double ratio = w[0] / assembledAt;
        if (hasProportionalWeights() && ratio > 1e-30 && ratio < 1e30) {
            Vectors.scale(precision.curvature, ratio);
        } else {
            rowAlgebra.assemble(w, precision.curvature);
            weightVersion++;
        }
        assembledAt = w[0];
        return precision.factor(lambda);
    }

    double logIntegral() {
        double sum = value - precision.logDeterminant() / 2 + (sites ? 0 : densities.constant());
        for (NormalErrors error : errors) {
            sum += error.logNormalizer();
        }
        return sum;
    }

    /** Returns each level's information on one component of a group, and the estimate of its effect from that alone. */
    double[][] levelEvidence(Block group, int component) {
        double[] effects = lambda.times(u, 1);
        double[] scores = problem.z.transposeTimes(d1);
        int size = group.structure.rows;
        int firstNode = Arrays.binarySearch(problem.pattern.effectStart, group.firstEffect);
        double[][] evidence = new double[2][group.count];
        for (int level = 0; level < group.count; level++) {
            int effect = group.firstEffect + level * size + component;
            evidence[0][level] =
                    precision.curvature[problem.pattern.diagonal(firstNode + level) + component * (size + 1)];
            evidence[1][level] = effects[effect] + scores[effect] / evidence[0][level];
        }
        return evidence;
    }
}
