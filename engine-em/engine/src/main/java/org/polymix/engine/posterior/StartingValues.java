package org.polymix.engine.posterior;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.Support;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Part;
import org.polymix.engine.problem.Structure;

/** Starting values from the rows alone. They follow the units of the data. */
public final class StartingValues {
    /** The least starting variance, against the sampling variance of one level's effect. */
    private static final double LEAST = 0.25;

    /** The most that a group may start by adding to the variance of a link-scale η. */
    private static final double MOST = 2;

    /** The least share of the variance that a start leaves to the residuals. */
    private static final double LEAST_RESIDUAL = 0.3;

    private final Posterior posterior;
    private final Layout layout;

    public StartingValues(Posterior posterior) {
        this.posterior = posterior;
        layout = posterior.layout;
    }

    /** Returns starts for a model without effects: least squares on the η that each family suggests for its rows. */
    public double[] regression() {
        double[] parameters = posterior.parameters().clone();
        for (Part part : layout.parts) {
            for (int j = 0; j < part.own.length; j++) {
                part.putFamilyParameter(j, part.outcome.parameters.get(j).start(), parameters);
            }
        }
        posterior.setParameters(parameters);
        double[] target = suggested(parameters);
        double[] left = leastSquares(target, parameters);
        if (!isPossible(parameters)) {
            // Under a link such as the inverse, a fitted line can leave the range of η. A level one seldom does.
            level(target, 0.5);
            leastSquares(target, parameters);
        }
        for (NormalErrors errors : posterior.errors()) {
            double variance = meanSquare(errors.part, left);
            if (!(variance > 1e-28 * meanSquare(errors.part, Vectors.plus(target, -1, posterior.rows.offset)))) {
                throw new InvalidInputException("The fixed effects reproduce the response '" + errors.part.name()
                        + "' exactly, so there is no variance to estimate. Check whether it is among its own"
                        + " predictors.");
            }
            Structure structure = errors.block.structure;
            errors.block.put(structure.start(Matrices.scaled(Matrices.identity(structure.rows), variance)), parameters);
        }
        return parameters;
    }

    /** Returns such starts with one high η for all of a response's rows, so that its mean explains no low values. */
    public double[] highLevel() {
        double[] parameters = regression();
        double[] target = suggested(parameters);
        level(target, 0.75);
        leastSquares(target, parameters);
        return parameters;
    }

    /** Returns the η that each family suggests for its rows. */
    private double[] suggested(double[] parameters) {
        double[] eta = posterior.rows.y.clone();
        System.arraycopy(posterior.densities().starts(parameters), 0, eta, 0, layout.nonGaussianRows);
        return eta;
    }

    /** Replaces the η of each response that is not Gaussian by one of its quantiles. */
    private void level(double[] eta, double probability) {
        for (Part part : layout.parts) {
            if (part.residual == null) {
                double[] sorted =
                        Arrays.stream(eta, part.firstRow, part.endRow).sorted().toArray();
                Arrays.fill(eta, part.firstRow, part.endRow, sorted[(int) (probability * sorted.length)]);
            }
        }
    }

    /** Sets the coefficients so that η is nearest a target, and returns what is left of that. */
    private double[] leastSquares(double[] eta, double[] parameters) {
        Csr x = posterior.rows.x;
        double[] target = Vectors.plus(eta, -1, posterior.rows.offset);
        posterior.setWeights(row -> 1);
        double[][] lower = Matrices.forcedCholesky(posterior.weightedGram());
        Arrays.fill(parameters, 0, layout.coefficients, 0);
        double[] left = target;
        // The second pass removes the rounding of the first, so that an exact fit shows as one.
        for (int pass = 0; pass < 2; pass++) {
            Vectors.addTo(
                    parameters,
                    1,
                    Matrices.choleskySolve(lower, x.transposeTimes(posterior.kernels, posterior.weigh(left))));
            left = Vectors.plus(target, -1, x.times(posterior.kernels, parameters));
        }
        return left;
    }

    private boolean isPossible(double[] parameters) {
        if (layout.isLinear() || !Vectors.isFinite(parameters)) {
            return layout.isLinear();
        }
        double[] eta = Vectors.plus(posterior.rows.x.times(posterior.kernels, parameters), 1, posterior.rows.offset);
        return Double.isFinite(
                posterior.densities().evaluate(eta, parameters, 0, new double[1][layout.nonGaussianRows]));
    }

    private double meanSquare(Part part, double[] values) {
        double sum = 0;
        for (int i = part.firstRow; i < part.endRow; i++) {
            sum += posterior.rows.weight[i] * values[i] * values[i];
        }
        return sum / (part.endRow - part.firstRow);
    }

    /** Extends the parameters of the model without effects by a moment estimate of each component's variance. */
    public double[] withGroups(double[] withoutEffects) {
        double[] parameters = posterior.parameters().clone();
        System.arraycopy(withoutEffects, 0, parameters, 0, withoutEffects.length);
        posterior.setParameters(parameters);
        posterior.moveTo(new double[layout.latent], posterior.fixedEta());
        Csr z = posterior.problem.z;
        double[] score = z.transposeTimes(posterior.kernels, posterior.d1());
        double[] information = new double[layout.effects];
        double[] linkRows = new double[layout.effects];
        double[] linkSquares = new double[layout.effects];
        for (Part part : layout.parts) {
            boolean link = part.outcome.exact.support() != Support.REAL;
            for (int i = part.firstRow, unit = part.firstUnit; i < part.endRow; i++) {
                unit += i == posterior.rows.unitStart[unit + 1] ? 1 : 0;
                double weight = Math.abs(posterior.weight(posterior.rows.cellStart[unit]));
                for (int k = z.start[i]; k < z.start[i + 1]; k++) {
                    information[z.column[k]] += weight * z.value[k] * z.value[k];
                    linkSquares[z.column[k]] += link ? z.value[k] * z.value[k] : 0;
                    linkRows[z.column[k]] += link ? 1 : 0;
                }
            }
        }
        double explained = 0;
        for (Block group : layout.groups) {
            double[][] covariance = new double[group.structure.rows][group.structure.rows];
            for (int c = 0; c < covariance.length; c++) {
                double total = sum(group, c, b -> information[b]);
                double excess = sum(group, c, b -> information[b] > 0 ? score[b] * score[b] / information[b] - 1 : 0);
                double squares = sum(group, c, b -> linkSquares[b]);
                double variance = total > 1e-200 ? Math.max(excess, LEAST * group.count) / total : 1;
                covariance[c][c] =
                        squares > 0 ? Math.min(variance, MOST * sum(group, c, b -> linkRows[b]) / squares) : variance;
            }
            group.put(
                    group.structure.start(Matrices.scaled(
                            covariance,
                            1 / posterior.precision().latentPrecision().scale(group))),
                    parameters);
            explained += IntStream.range(0, covariance.length)
                            .mapToDouble(c -> covariance[c][c] * sum(group, c, b -> information[b]))
                            .sum()
                    / layout.rows;
        }
        if (posterior.hasProportionalWeights()) {
            // The regression's residuals held the effects too.
            Block errors = posterior.errors().get(0).block;
            double[][] variance = errors.structure.covariance(errors.of(parameters));
            errors.put(
                    errors.structure.start(Matrices.scaled(variance, Math.max(LEAST_RESIDUAL, 1 - explained))),
                    parameters);
        }
        return parameters;
    }

    private static double sum(Block group, int component, IntToDoubleFunction ofEffect) {
        double sum = 0;
        for (int level = 0; level < group.count; level++) {
            sum += ofEffect.applyAsDouble(group.firstEffect + level * group.structure.rows + component);
        }
        return sum;
    }
}
