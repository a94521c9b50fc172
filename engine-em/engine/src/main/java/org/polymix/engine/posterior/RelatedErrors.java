package org.polymix.engine.posterior;

import java.util.stream.IntStream;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.precision.LevelPrecision;
import org.polymix.engine.problem.BlockChange;
import org.polymix.engine.problem.Part;
import org.polymix.engine.problem.Related;
import org.polymix.engine.problem.Rows;

/** A residual covariance σ²Q⁻¹, in which each row is a level of a relation. No matrix over all the times is formed. */
final class RelatedErrors extends NormalErrors {
    private final LevelPrecision levelPrecision;

    /** Each level's place among the response's stacked rows. */
    private final int[] place;

    /** For each entry of Q: its two cells, and the product of the roots of its rows' weights. */
    private final int[] cell;

    private final int[] mirror;
    private final double[] weights;
    private double deviation;

    RelatedErrors(Part part, Rows rows, Related related, ThreadedKernels kernels) {
        super(part, rows);
        levelPrecision = LevelPrecision.of(related, kernels);
        place = new int[related.size];
        int[] unitOf = new int[related.size];
        for (int unit = firstUnit; unit < endUnit; unit++) {
            for (int i = rows.unitStart[unit] - part.firstRow; i < rows.unitStart[unit + 1] - part.firstRow; i++) {
                place[part.outcome.row(i)] = i;
                unitOf[part.outcome.row(i)] = unit;
            }
        }
        cell = new int[related.column.length];
        mirror = new int[cell.length];
        weights = new double[cell.length];
        for (int i = 0; i < related.size; i++) {
            int unit = unitOf[i];
            int first = rows.unitStart[unit] - part.firstRow;
            int length = rows.unitStart[unit + 1] - rows.unitStart[unit];
            for (int k = related.start[i]; k < related.start[i + 1]; k++) {
                int j = related.column[k];
                if (unitOf[j] != unit) {
                    throw related.fault("it links residuals of different units");
                }
                cell[k] = rows.cellStart[unit] + (place[i] - first) * length + place[j] - first;
                mirror[k] = rows.cellStart[unit] + (place[j] - first) * length + place[i] - first;
                weights[k] = root[place[i]] * root[place[j]];
            }
        }
    }

    @Override
    void update(double[] parameters, double[] w) {
        deviation = block.structure.factor(block.of(parameters))[0][0];
        if (!(deviation * deviation > 0)) {
            throw new InfeasibleException("the covariance of " + block.label() + " is singular");
        }
        double[] values = levelPrecision.at(block.ofRelation(parameters)).values();
        for (int k = 0; k < values.length; k++) {
            w[cell[k]] = values[k] * weights[k] / (deviation * deviation);
            w[mirror[k]] = w[cell[k]];
        }
        logDeterminant = root.length * Math.log(deviation * deviation) - levelPrecision.logDeterminant();
    }

    @Override
    public double[][] score(double[] moments, double[] score) {
        double[] standard = standardised(moments);
        for (int j = 0; j < block.stop - block.end; j++) {
            score[block.end + j] +=
                    (levelPrecision.logDeterminantSlope(j) - levelPrecision.trace(levelPrecision.slope(j), standard))
                            / 2;
        }
        return new double[][] {{(levelPrecision.trace(levelPrecision.values(), standard) - root.length) / deviation}};
    }

    @Override
    public double[] freeShare(double[] variances) {
        return new double[] {1 - levelPrecision.trace(levelPrecision.values(), standardised(variances)) / root.length};
    }

    private double[] standardised(double[] cells) {
        return IntStream.range(0, cell.length)
                .mapToDouble(k -> cells[cell[k]] * weights[k] / (deviation * deviation))
                .toArray();
    }

    @Override
    public void addVariate(BlockChange change, double[] weighted, double[] variate) {
        double[] solved = levelPrecision.solved(
                IntStream.of(place)
                        .mapToDouble(i -> weighted[part.firstRow + i] / root[i])
                        .toArray(),
                1);
        double[] between = levelPrecision.covarianceSlopeTimes(change.relation, solved, 1);
        for (int level = 0; level < place.length; level++) {
            variate[part.firstRow + place[level]] +=
                    (change.slope[0][0] * solved[level] + change.covariance[0][0] * between[level])
                            / root[place[level]];
        }
    }
}
