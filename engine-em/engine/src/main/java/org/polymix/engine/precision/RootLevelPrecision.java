package org.polymix.engine.precision;

import java.util.stream.IntStream;
import org.polymix.api.model.SparseMatrix;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Related;

/** A precision R′R whose root is triangular in some order of the levels, so that nothing need be factored. */
final class RootLevelPrecision extends LevelPrecision {
    private final SparseMatrix pattern;

    /** The levels, each after those that its row has. */
    private final int[] order;

    private double[] root = {};
    private double logDeterminant;

    RootLevelPrecision(Related related, ThreadedKernels kernels) {
        super(related, kernels);
        pattern = related.given;
        order = new int[related.size];
        int[] waiting = new int[related.size];
        int ready = 0;
        for (int i = 0; i < order.length; i++) {
            waiting[i] = pattern.start(i + 1) - pattern.start(i) - 1;
            if (waiting[i] == 0) {
                order[ready++] = i;
            }
        }
        for (int done = 0; done < ready; done++) {
            for (int t = related.userStart[order[done]]; t < related.userStart[order[done] + 1]; t++) {
                if (--waiting[related.user[t]] == 0) {
                    order[ready++] = related.user[t];
                }
            }
        }
        if (ready < order.length) {
            throw related.fault("a level of its root leads back to itself");
        }
    }

    @Override
    double[] take(double[] given) {
        root = given;
        logDeterminant = 2
                * IntStream.of(related.diagonal)
                        .mapToDouble(k -> Math.log(Math.abs(given[k])))
                        .sum();
        if (!Double.isFinite(logDeterminant)) {
            throw new InfeasibleException("the precision from " + related.describe() + " is singular");
        }
        return product(root, root);
    }

    @Override
    double[] slopeOf(double[] given) {
        return Vectors.plus(product(given, root), 1, product(root, given));
    }

    @Override
    double logDeterminantSlopeOf(double[] given) {
        return 2
                * IntStream.of(related.diagonal)
                        .mapToDouble(k -> given[k] / root[k])
                        .sum();
    }

    /** Returns the lower triangle of A′B. */
    private double[] product(double[] a, double[] b) {
        double[] lower = new double[related.column.length];
        kernels.split(related.size, Math.max(256, related.size / 16), (from, to, piece) -> {
            double[] row = new double[to];
            for (int i = from; i < to; i++) {
                for (int t = related.userStart[i]; t < related.userStart[i + 1]; t++) {
                    int last = related.userEntry[t];
                    for (int k = pattern.start(related.user[t]); k <= last; k++) {
                        row[pattern.column(k)] += a[last] * b[k];
                    }
                }
                for (int k = related.start[i]; k < related.start[i + 1]; k++) {
                    lower[k] = row[related.column[k]];
                    row[related.column[k]] = 0;
                }
            }
        });
        return lower;
    }

    @Override
    public double logDeterminant() {
        return logDeterminant;
    }

    /** Going through the root keeps the digits that the large entries of Q would lose. */
    @Override
    public double[] times(double[] x, int width) {
        double[] product = new double[x.length];
        for (int i = 0; i < related.size; i++) {
            for (int c = 0; c < width; c++) {
                scatter(i, gather(i, x, c, width), product, c, width);
            }
        }
        return product;
    }

    @Override
    public double[] solved(double[] x, int width) {
        double[] left = x.clone();
        double[] half = new double[x.length];
        for (int at = order.length - 1; at >= 0; at--) {
            int i = order[at];
            for (int c = 0; c < width; c++) {
                half[i * width + c] = left[i * width + c] / root[related.diagonal[i]];
                scatter(i, -half[i * width + c], left, c, width);
            }
        }
        return substituted(half, width);
    }

    @Override
    public double[] correlated(double[] normals) {
        return substituted(normals, 1);
    }

    /** Returns R⁻¹ times a matrix. */
    private double[] substituted(double[] x, int width) {
        double[] result = new double[x.length];
        for (int i : order) {
            for (int c = 0; c < width; c++) {
                result[i * width + c] = (x[i * width + c] - gather(i, result, c, width)) / root[related.diagonal[i]];
            }
        }
        return result;
    }

    private double gather(int row, double[] x, int column, int width) {
        double sum = 0;
        for (int k = pattern.start(row); k < pattern.start(row + 1); k++) {
            sum += root[k] * x[pattern.column(k) * width + column];
        }
        return sum;
    }

    private void scatter(int row, double factor, double[] target, int column, int width) {
        for (int k = pattern.start(row); k < pattern.start(row + 1); k++) {
            target[pattern.column(k) * width + column] += factor * root[k];
        }
    }

    @Override
    double meanVariance() {
        FactoredLevelPrecision factored = new FactoredLevelPrecision(related, kernels);
        factored.take(values());
        return factored.meanVariance();
    }
}
