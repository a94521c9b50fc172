package org.polymix.engine.score;

import java.util.Arrays;
import org.polymix.api.spi.Draws;
import org.polymix.dense.Dense;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.NormalErrors;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.posterior.Remainder;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Rows;

/**
 * The true score less a method's, from draws of u. Let x = u − ū and δ = VΛ′Z′ρ. Integration by parts gives E x = E δ
 * and E xx′ = V + E δx′, so the score is that of the normal distribution, plus terms that vanish with ρ. Matrices have
 * a column for each draw, and are stored by rows.
 */
final class DrawnScore {
    private static final int WIDTH = Draws.COLUMNS;

    private final Posterior posterior;
    private final Layout layout;
    private final FamilyControls families;
    private final double[][][][] slopes;

    /** Z′e. */
    private final double[] pull;

    /** What no draw changes. */
    private final double[] constant;

    DrawnScore(Posterior posterior, double[] methodScore) {
        this.posterior = posterior;
        layout = posterior.layout;
        families = new FamilyControls(posterior);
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
    }

    /**
     * Returns the scores where a remainder stands.
     *
     * @param shifts Λδ
     * @param work room for a matrix over effects
     */
    double[] of(Remainder remainder, double[] delta, double[] shifts, double[] work) {
        double[] scores = new double[layout.size * WIDTH];
        Arrays.setAll(scores, k -> constant[k / WIDTH]);
        Arrays.fill(work, 0);
        addRows(remainder.slopes, shifts, scores, work);
        layout.groups.forEach(group -> addGroup(group, work, remainder.deviations, delta, scores));
        boolean others = layout.ofRelations.length > 0 || !posterior.errors().isEmpty() || !families.isEmpty();
        if (others) {
            for (int c = 0; c < WIDTH; c++) {
                double[] score = Vectors.takeColumn(scores, WIDTH, c, layout.size);
                addOthers(
                        Vectors.takeColumn(remainder.deviations, WIDTH, c, layout.latent),
                        Vectors.takeColumn(delta, WIDTH, c, layout.latent),
                        score);
                Vectors.putColumn(score, scores, WIDTH, c);
            }
        }
        return scores;
    }

    /** With ρ̃ = ρ − WZΛδ, adds X′ρ̃ to the scores and Z′ρ̃ to a matrix over effects. */
    private void addRows(double[] rho, double[] shifts, double[] scores, double[] pulls) {
        Rows rows = posterior.rows;
        Csr z = posterior.problem.z;
        Dense dense = posterior.kernels.dense;
        double[] left = new double[WIDTH];
        double[] part = new double[WIDTH];
        for (int unit = 0; unit < rows.units; unit++) {
            int cell = rows.cellStart[unit];
            for (int i = rows.unitStart[unit]; i < rows.unitStart[unit + 1]; i++) {
                if (i < layout.nonGaussianRows) {
                    System.arraycopy(rho, i * WIDTH, left, 0, WIDTH);
                } else {
                    Arrays.fill(left, 0);
                }
                for (int j = rows.unitStart[unit]; j < rows.unitStart[unit + 1]; j++) {
                    dense.combineRows(1, z.value, z.column, z.start[j], z.start[j + 1], shifts, WIDTH, part, 0);
                    dense.addScaled(WIDTH, -posterior.weight(cell++), part, 0, left, 0);
                }
                rows.x.addOuter(dense, i, left, 0, WIDTH, scores);
                z.addOuter(dense, i, left, 0, WIDTH, pulls);
            }
        }
    }

    /** S gains Z′ρ̃ u′ + Z′e δ′. */
    private void addGroup(Block group, double[] pulls, double[] x, double[] delta, double[] scores) {
        int rows = group.structure.rows;
        int columns = group.structure.columns;
        double[] mode = posterior.mode();
        for (int entry = 0; entry < rows * columns; entry++) {
            double[] sums = new double[WIDTH];
            int b = group.firstEffect + entry / columns;
            int u = group.firstLatent + entry % columns;
            for (int level = 0; level < group.count; level++, b += rows, u += columns) {
                for (int c = 0; c < WIDTH; c++) {
                    sums[c] += pulls[b * WIDTH + c] * (mode[u] + x[u * WIDTH + c]) + pull[b] * delta[u * WIDTH + c];
                }
            }
            for (int j = 0; j < slopes[group.index].length; j++) {
                Vectors.addTo(
                        scores,
                        (group.first + j) * WIDTH,
                        slopes[group.index][j][entry / columns][entry % columns],
                        sums,
                        0,
                        WIDTH);
            }
        }
    }

    /** Adds one draw's scores for the relations, the residual covariances and the families. */
    private void addOthers(double[] x, double[] delta, double[] score) {
        posterior
                .precision()
                .latentPrecision()
                .addMomentScore(score, 1, delta, Vectors.plus(x, 2, posterior.mode()), 1);
        double[] s = posterior.toRows(x);
        double[] shift = posterior.toRows(delta);
        if (!posterior.errors().isEmpty()) {
            double[] cells = new double[posterior.rows.cells()];
            posterior.rows.addProducts(
                    cells, layout.nonGaussianRows, 1, Vectors.plus(s, -2, posterior.residuals()), shift);
            addResiduals(cells, score);
        }
        if (!families.isEmpty()) {
            families.add(s, shift, score);
        }
    }

    private void addResiduals(double[] cells, double[] score) {
        for (NormalErrors error : posterior.errors()) {
            double[][] matrix = error.score(cells, score);
            for (int j = 0; j < slopes[error.block.index].length; j++) {
                score[error.block.first + j] += Matrices.inner(matrix, slopes[error.block.index][j]);
            }
        }
    }
}
