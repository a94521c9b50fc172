package org.polymix.engine.score;

import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.NormalErrors;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.BlockChange;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Memory;

/**
 * The average-information matrix of the linear model that has the present weights. Each parameter has a working
 * variate q: its column of X, or dVar(y) Var(y)⁻¹ r for a variance parameter. The matrix is Q′Var(y)⁻¹Q, halved among
 * the variance parameters once the fixed ones are eliminated. It takes one solve and no inverse.
 */
final class AverageInformation {
    private final Posterior posterior;
    private final Layout layout;
    private final FixedBlock fixed;

    /** The number of variance parameters, which follow the fixed ones, and how many of them belong to no group. */
    private final int width;

    private final int overRows;

    /** Z′WQ, and the group variates as vectors over effects. Both are stored by rows. */
    private final double[] cross;

    private final double[] groupVariates;
    private final double[][] matrix;

    private AverageInformation(Posterior posterior, FixedBlock fixed) {
        this.posterior = posterior;
        this.fixed = fixed;
        layout = posterior.layout;
        width = layout.size - layout.fixed;
        overRows = (layout.groups.isEmpty() ? layout.size : layout.groups.get(0).first) - layout.fixed;
        matrix = new double[layout.size][layout.size];
        groupVariates = new double[Memory.index((long) layout.effects * width, "working variates")];
        double[] effectScore = posterior.problem.z.transposeTimes(posterior.kernels, posterior.d1());
        for (Block group : layout.groups) {
            int column = group.first - layout.fixed;
            for (BlockChange change : BlockChange.ofEach(group, posterior.parameters())) {
                GroupVariates.write(posterior, group, change, effectScore, groupVariates, column++, width);
            }
        }
        cross = posterior.precision().curvatureTimes(groupVariates, width);
    }

    static double[][] of(Posterior posterior, FixedBlock fixed) {
        return new AverageInformation(posterior, fixed).compute();
    }

    private double[][] compute() {
        int p = layout.fixed;

        double[][] direct = new double[width][width];
        double[][] withFixed =
                Matrices.scaled(fixed.products.cross().cross(groupVariates, width), fixed.products.scale);
        addRowVariates(direct, withFixed);
        double[][] withGroups = posterior.kernels.cross(groupVariates, width, cross, width, layout.effects);
        for (int i = overRows; i < width; i++) {
            for (int j = 0; j <= i; j++) {
                direct[i][j] = withGroups[i][j];
                direct[j][i] = withGroups[i][j];
            }
        }
        fixed.eliminateEffects(cross, direct, withFixed);
        Matrices.addTo(matrix, 0, 1, fixed.information);
        Matrices.addTo(matrix, p, 1, direct);
        for (int i = 0; i < width; i++) {
            for (int j = 0; j < p; j++) {
                matrix[p + i][j] = withFixed[i][j];
                matrix[j][p + i] = withFixed[i][j];
            }
        }
        Matrices.addTo(matrix, p, -0.5, Matrices.schur(matrix, p));
        return matrix;
    }

    /** The families' other parameters act as variance parameters whose Wq is −∂d1/∂φ and whose q′Wq is doubled. */
    private void addRowVariates(double[][] direct, double[][] withFixed) {
        int thresholds = layout.fixed - layout.coefficients;
        int others = layout.firstCovariance - layout.fixed;
        for (int j = 0; j < others; j++) {
            double[] own = fixed.family.own[thresholds + j];
            addRowVariate(j, fixed.family.cross[thresholds + j], withFixed);
            System.arraycopy(own, 0, withFixed[j], layout.coefficients, thresholds);
            Vectors.addTo(direct[j], 0, 2, own, thresholds, others);
        }
        for (NormalErrors errors : posterior.errors()) {
            int first = errors.block.first - layout.fixed;
            double[][] variates = BlockChange.ofEach(errors.block, posterior.parameters()).stream()
                    .map(change -> {
                        double[] variate = new double[layout.rows];
                        errors.addVariate(change, posterior.d1(), variate);
                        return variate;
                    })
                    .toArray(double[][]::new);
            for (int j = 0; j < variates.length; j++) {
                double[] weighted = posterior.weigh(variates[j]);
                addRowVariate(first + j, weighted, withFixed);
                System.arraycopy(Matrices.times(variates, weighted), 0, direct[first + j], first, variates.length);
            }
        }
    }

    private void addRowVariate(int column, double[] weighted, double[][] withFixed) {
        double[] withEffects = posterior.problem.z.transposeTimes(posterior.kernels, weighted);
        for (int b = 0; b < withEffects.length; b++) {
            cross[b * width + column] = withEffects[b];
        }
        System.arraycopy(
                posterior.rows.x.transposeTimes(posterior.kernels, weighted),
                0,
                withFixed[column],
                0,
                layout.coefficients);
    }
}
