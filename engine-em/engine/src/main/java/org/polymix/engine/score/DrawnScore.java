package org.polymix.engine.score;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.Densities;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.posterior.Remainder;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Rows;

/**
 * The true score less a method's, from one draw of u. Let x = u − ū and δ = VΛ′Z′ρ. Integration by parts gives E x = E
 * δ and E xx′ = V + E δx′, so the score is that of the normal distribution, plus terms that vanish with ρ.
 */
final class DrawnScore {
    private final Posterior posterior;
    private final Layout layout;
    private final double[][][][] slopes;

    /** Z′e. */
    private final double[] pull;

    /** What no draw changes. */
    private final double[] constant;

    /** For each parameter of a family, the typical first and second derivatives in η of its score in each row. */
    private final double[][] first;

    private final double[][] second;
    private final double[] variances;
    private final double[] ones;

    DrawnScore(Posterior posterior, double[] methodScore) {
        this.posterior = posterior;
        layout = posterior.layout;
        int rows = layout.nonGaussianRows;
        slopes = layout.blocks.stream()
                .map(block -> block.structure.derivatives(block.of(posterior.parameters())))
                .toArray(double[][][][]::new);
        pull = posterior.problem.z.transposeTimes(posterior.kernels, posterior.d1());
        ScoreSum normal = new ScoreSum(posterior, null);
        normal.addPosterior(posterior.d1(), null);
        constant = Vectors.plus(normal.finish(), -1, methodScore);
        double[] atZero = new double[layout.size];
        addResiduals(new double[posterior.errors().isEmpty() ? 0 : posterior.rows.cells()], atZero);
        Vectors.addTo(constant, -1, atZero);
        int own = layout.parts.stream()
                .flatMapToInt(part -> IntStream.of(part.own))
                .map(j -> j + 1 - layout.coefficients)
                .max()
                .orElse(0);
        variances = new double[own == 0 ? 0 : rows];
        ones = DoubleStream.of(variances).map(h -> 1).toArray();
        first = new double[own][rows];
        second = new double[own][rows];
        if (own > 0) {
            findFamilySlopes();
        }
    }

    /** Takes the derivatives from a standard deviation on either side. Any would do, but these leave little noise. */
    private void findFamilySlopes() {
        posterior.precision().covariance().rowVariances(variances, 0, variances.length);
        double[] spread = DoubleStream.of(variances)
                .map(h -> Math.sqrt(Math.max(h, 1e-12)))
                .toArray();
        Densities densities = posterior.densities();
        densities.parameterCross(
                Vectors.plus(posterior.eta(), 1, spread), posterior.parameters(), first, layout.coefficients);
        densities.parameterCross(
                Vectors.plus(posterior.eta(), -1, spread), posterior.parameters(), second, layout.coefficients);
        for (int j = 0; j < first.length; j++) {
            for (int i = 0; i < spread.length; i++) {
                double above = -first[j][i];
                double below = -second[j][i];
                boolean finite = Double.isFinite(above - below);
                first[j][i] = finite ? (above + below) / 2 : 0;
                second[j][i] = finite ? (above - below) / (2 * spread[i]) : 0;
            }
        }
    }

    /** Returns the score for one column of a remainder, given its x and δ. */
    double[] of(Remainder remainder, int column, double[] x, double[] delta) {
        double[] score = constant.clone();
        double[] shift = posterior.toRows(delta);
        double[] weighted = posterior.weigh(shift);
        Vectors.addTo(weighted, -1, remainder.slopes[column]);
        Vectors.addTo(score, -1, posterior.rows.x.transposeTimes(weighted));

        double[] u = Vectors.plus(posterior.mode(), 1, x);
        double[][][] matrices = new double[slopes.length][][];
        layout.groups.forEach(g -> matrices[g.index] = new double[g.structure.rows][g.structure.columns]);
        posterior.lambda().addLevelProducts(matrices, -1, posterior.problem.z.transposeTimes(weighted), u, 1);
        posterior.lambda().addLevelProducts(matrices, 1, pull, delta, 1);
        layout.groups.forEach(group -> addBlock(group, matrices[group.index], score));
        if (layout.ofRelations.length > 0) {
            posterior.precision().priors().addMomentScore(score, 1, delta, Vectors.plus(u, 1, posterior.mode()), 1);
        }
        if (!posterior.errors().isEmpty()) {
            addResiduals(products(Vectors.plus(posterior.toRows(x), -2, posterior.residuals()), shift), score);
        }
        if (first.length > 0) {
            addFamilies(remainder.shifts[column], shift, score);
        }
        return score;
    }

    private void addBlock(Block block, double[][] matrix, double[] score) {
        for (int j = 0; j < slopes[block.index].length; j++) {
            score[block.first + j] += Matrices.inner(matrix, slopes[block.index][j]);
        }
    }

    private void addResiduals(double[] cells, double[] score) {
        posterior.errors().forEach(error -> addBlock(error.block, error.score(cells, score), score));
    }

    /** Returns the Gaussian rows' cells of (ab′ + ba′)/2. */
    private double[] products(double[] a, double[] b) {
        Rows rows = posterior.rows;
        double[] cells = new double[rows.cells()];
        rows.addProducts(cells, layout.nonGaussianRows, 1, a, b);
        return cells;
    }

    /** Adds ∂d0/∂φ at the draw, less linear and quadratic terms whose means are zero. */
    private void addFamilies(double[] s, double[] shift, double[] score) {
        double[] eta = Vectors.plus(posterior.eta(), 1, s);
        Vectors.addTo(
                score,
                1,
                posterior.densities().parameterScore(eta, posterior.parameters(), new double[][] {ones}, false));
        for (int j = 0; j < first.length; j++) {
            double control = 0;
            for (int i = 0; i < s.length; i++) {
                double noise = s[i] - shift[i];
                control += first[j][i] * noise + second[j][i] * (s[i] * noise - variances[i]) / 2;
            }
            score[layout.coefficients + j] -= control;
        }
    }
}
