package org.polymix.engine.posterior;

import java.util.Arrays;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.BlockChange;
import org.polymix.engine.problem.Part;
import org.polymix.engine.problem.Rows;

/**
 * A residual covariance R over components. A unit's covariance is the part of R for its pattern of
 * components, divided by the square roots of its rows' weights on both sides.
 */
final class PatternErrors extends NormalErrors {
    /**
     * The least share of a component's variance that the others may leave unexplained. The likelihood is a difference
     * of terms that grow with its inverse, so below this it would be mostly rounding.
     */
    private static final double LEAST_OWN_SHARE = 1e-10;

    private final int[] counts;
    private final double[][][] inverses;
    private double[][] factor = {};

    PatternErrors(Part part, Rows rows) {
        super(part, rows);
        counts = units.unitCounts;
        inverses = new double[counts.length][][];
    }

    @Override
    void update(double[] parameters, double[] w) {
        factor = block.structure.factor(block.of(parameters));
        double[][] covariance = Matrices.outer(factor);
        logDeterminant = 0;
        for (int p = 0; p < counts.length; p++) {
            int[] observed = units.patterns.get(p);
            double[][] part = new double[observed.length][observed.length];
            for (int i = 0; i < observed.length; i++) {
                for (int j = 0; j < observed.length; j++) {
                    part[i][j] = covariance[observed[i]][observed[j]];
                }
            }
            double[][] lower = Matrices.cholesky(part);
            if (lower == null) {
                throw singular();
            }
            inverses[p] = Matrices.choleskyInverse(lower);
            for (int i = 0; i < observed.length; i++) {
                if (part[i][i] * inverses[p][i][i] * LEAST_OWN_SHARE > 1) {
                    throw singular();
                }
            }
            logDeterminant += counts[p] * Matrices.logDeterminant(lower);
        }
        if (isUniform()) {
            Arrays.fill(w, rows.cellStart[firstUnit], rows.cellStart[endUnit], inverses[0][0][0]);
            return;
        }
        for (int unit = firstUnit; unit < endUnit; unit++) {
            double[][] inverse = inverses[units.pattern[unit - firstUnit]];
            int first = rows.unitStart[unit] - part.firstRow;
            int cell = rows.cellStart[unit];
            for (int i = 0; i < inverse.length; i++) {
                for (int j = 0; j < inverse.length; j++) {
                    w[cell++] = inverse[i][j] * root[first + i] * root[first + j];
                }
            }
        }
    }

    private InfeasibleException singular() {
        return new InfeasibleException(
                "the covariance of " + block.label() + " becomes singular",
                "With too few units the likelihood has no maximum; try a residual structure with fewer parameters.");
    }

    @Override
    public double[][] score(double[] moments, double[] score) {
        double[][][] sums = sumByPattern(moments);
        double[][] gradient = new double[factor.length][factor.length];
        for (int p = 0; p < counts.length; p++) {
            double[][] own = Matrices.sandwich(inverses[p], sums[p]);
            int[] observed = units.patterns.get(p);
            for (int i = 0; i < observed.length; i++) {
                for (int j = 0; j < observed.length; j++) {
                    gradient[observed[i]][observed[j]] += own[i][j] - counts[p] * inverses[p][i][j];
                }
            }
        }
        return Matrices.times(gradient, factor);
    }

    @Override
    public double[] freeShare(double[] variances) {
        double[][][] sums = sumByPattern(variances);
        double[] seen = units.componentCounts(factor.length);
        double[] share = new double[factor.length];
        Arrays.fill(share, 1);
        for (int p = 0; p < counts.length; p++) {
            int[] observed = units.patterns.get(p);
            for (int i = 0; i < observed.length; i++) {
                int c = observed[i];
                share[c] -= sums[p][i][i] / (seen[c] * Vectors.dot(factor[c], factor[c]));
            }
        }
        return share;
    }

    private double[][][] sumByPattern(double[] cells) {
        double[][][] sums = new double[counts.length][][];
        Arrays.setAll(sums, p -> new double[inverses[p].length][inverses[p].length]);
        if (isUniform()) {
            sums[0][0][0] = Vectors.dot(cells, rows.cellStart[firstUnit], root, 0, root.length);
            return sums;
        }
        for (int unit = firstUnit; unit < endUnit; unit++) {
            double[][] sum = sums[units.pattern[unit - firstUnit]];
            int first = rows.unitStart[unit] - part.firstRow;
            int cell = rows.cellStart[unit];
            for (int i = 0; i < sum.length; i++) {
                for (int j = 0; j < sum.length; j++) {
                    sum[i][j] += cells[cell++] * root[first + i] * root[first + j];
                }
            }
        }
        return sums;
    }

    @Override
    public void addVariate(BlockChange change, double[] weighted, double[] variate) {
        double[] scaled = new double[factor.length];
        for (int unit = firstUnit; unit < endUnit; unit++) {
            int[] observed = units.patterns.get(units.pattern[unit - firstUnit]);
            int row = rows.unitStart[unit];
            int first = row - part.firstRow;
            for (int j = 0; j < observed.length; j++) {
                scaled[j] = weighted[row + j] / root[first + j];
            }
            for (int i = 0; i < observed.length; i++) {
                double[] slope = change.slope[observed[i]];
                double sum = 0;
                for (int j = 0; j < observed.length; j++) {
                    sum += slope[observed[j]] * scaled[j];
                }
                variate[row + i] += sum / root[first + i];
            }
        }
    }

    /** Tells whether all rows are independent with one variance, so that no loop over units is needed. */
    private boolean isUniform() {
        return factor.length == 1 && !part.outcome.response.hasWeights();
    }
}
