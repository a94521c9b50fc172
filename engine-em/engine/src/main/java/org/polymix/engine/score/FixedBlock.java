package org.polymix.engine.score;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.precision.HalfSolution;
import org.polymix.engine.problem.Part;
import org.polymix.engine.problem.Rows;

/**
 * The fixed parameters' part of the joint precision at one mode. With the effects eliminated, their information is
 * Σ = X′WX − N′CN = LL′, which for a linear model is X′Var(y)⁻¹X.
 */
final class FixedBlock {
    final FamilyCurvature family;
    final FixedProducts products;

    /** Λ′N after the forward half of a solve. */
    final HalfSolution half;

    final double[][] information;
    final double[][] lower;

    private final Posterior posterior;
    private final int width;
    private double @Nullable [] latentSlopes;
    private double @Nullable [] effectSlopes;
    private double[] whitener = {};

    /** Computes the block. The last one, which shared its products, is no longer valid. */
    FixedBlock(Posterior posterior, FixedProducts products) {
        this.posterior = posterior;
        this.products = products;
        width = posterior.layout.fixed;
        family = new FamilyCurvature(posterior);
        products.update(family);
        half = posterior.precision().forward(products.latentCross());
        information = products.gram();
        Matrices.addTo(information, -1, half.form());
        lower = Matrices.forcedCholesky(information);
    }

    /**
     * Turns A′WA and A′WX into A′Var(y)⁻¹A and A′Var(y)⁻¹X for some variates A, by one solve.
     *
     * @param cross Z′WA, stored by rows
     */
    void eliminateEffects(double[] cross, double[][] form, double[][] withFixed) {
        int variates = form.length;
        double[] latent = posterior.lambda().transposeTimes(cross, variates);
        double[] solved = posterior.precision().forward(latent, variates);
        Matrices.addTo(form, -1, posterior.kernels.cross(solved, variates, latent, variates, posterior.layout.latent));
        Matrices.addTo(withFixed, -1, half.cross(solved, variates));
    }

    /** Returns F = VΛ′NL⁻ᵀ. Uncertainty in the fixed parameters adds FF′ to the variance of u. */
    double[] latentSlopes() {
        if (latentSlopes == null) {
            whitener = Matrices.flat(Matrices.transposed(Matrices.lowerInverse(lower)));
            latentSlopes = products.buffer;
            half.times(whitener, latentSlopes);
            posterior.precision().backward(latentSlopes, width);
        }
        return latentSlopes;
    }

    /** Returns what the fixed parameters add to the trace of W times the variance of η. */
    double leverage() {
        return width
                - Vectors.dot(
                        latentSlopes(),
                        0,
                        posterior.precision().latentPrecision().times(latentSlopes(), width),
                        0,
                        posterior.layout.latent * width);
    }

    /** Returns ΛF. */
    double[] effectSlopes() {
        if (effectSlopes == null) {
            effectSlopes = posterior.lambda().times(latentSlopes(), width);
        }
        return effectSlopes;
    }

    /** Returns what REML, by integrating the fixed parameters out, adds to the log-likelihood, in the data's units. */
    double restriction() {
        double sum = (width * Math.log(2 * Math.PI) - Matrices.logDeterminant(lower)) / 2;
        for (Part part : posterior.layout.parts) {
            sum += Matrices.logDeterminant(part.outcome.scaling.toData()) / 2;
        }
        return sum;
    }

    /**
     * Adds the restriction's derivative in Λ, (NL⁻ᵀ − Z′WZΛF)F′, to the groups' scores, and that in Q's parameters to
     * the vector.
     */
    void addRestrictionScore(double[][][] scores, double[] score) {
        posterior.precision().latentPrecision().addMomentScore(score, 1, latentSlopes(), latentSlopes(), width);
        double[] weighted = posterior.precision().curvatureTimes(effectSlopes(), width);
        products.cross().addTimes(-products.scale, whitener, weighted);
        posterior.lambda().addLevelProducts(scores, -1, weighted, latentSlopes(), width);
    }

    /** Adds the variance of η that comes from the fixed parameters to the cells of a range of units. */
    void addVariances(double[] cells, int fromUnit, int toUnit) {
        double[] slopes = effectSlopes();
        Rows rows = posterior.rows;
        posterior.kernels.split(toUnit - fromUnit, 2048, (from, to, piece) -> {
            double[] left = {};
            for (int unit = fromUnit + from; unit < fromUnit + to; unit++) {
                int first = rows.unitStart[unit];
                int size = rows.unitStart[unit + 1] - first;
                left = left.length < size * width ? new double[size * width] : left;
                Arrays.fill(left, 0, size * width, 0);
                for (int i = 0; i < size; i++) {
                    rows.x.addRowTimes(first + i, 1, whitener, width, left, i * width);
                    posterior.problem.z.addRowTimes(first + i, -1, slopes, width, left, i * width);
                }
                for (int cell = 0; cell < size * size; cell++) {
                    cells[rows.cellStart[unit] + cell] +=
                            Vectors.dot(left, cell / size * width, left, cell % size * width, width);
                }
            }
        });
    }
}
