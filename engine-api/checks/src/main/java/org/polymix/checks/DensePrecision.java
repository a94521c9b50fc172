package org.polymix.checks;

import static org.polymix.checks.Violation.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.SparseMatrix;

/** The textbook algebra of a small Q. */
final class DensePrecision {
    private DensePrecision() {}

    /** Returns Q⁻¹, and requires Q to be positive definite. */
    static double[][] covariance(RelatedLevels levels, double[] parameters) {
        SparseMatrix pattern = levels.pattern();
        double[] values = levels.values(parameters.clone());
        String at = "Q at " + Arrays.toString(parameters);
        int size = pattern.rows();
        require(values.length == pattern.start(size), at + " does not have a value for each entry of the pattern.");
        double[][] q = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int a = pattern.start(i); a < pattern.start(i + 1); a++) {
                if (levels.isRoot()) {
                    for (int b = pattern.start(i); b < pattern.start(i + 1); b++) {
                        q[pattern.column(a)][pattern.column(b)] += values[a] * values[b];
                    }
                } else {
                    q[i][pattern.column(a)] = values[a];
                    q[pattern.column(a)][i] = values[a];
                }
            }
        }
        IntStream.range(0, size).forEach(k -> sweep(q, k, at));
        Stream.of(q).forEach(row -> Arrays.setAll(row, j -> -row[j]));
        return q;
    }

    /** Regresses the other variables of a symmetric matrix on one. Sweeping all leaves minus the inverse. */
    static void sweep(double[][] matrix, int k, String name) {
        double pivot = matrix[k][k];
        require(pivot > 0 && Double.isFinite(pivot), name + " is not positive definite.");
        double[] row = matrix[k].clone();
        for (int i = 0; i < row.length; i++) {
            for (int j = 0; j < row.length; j++) {
                matrix[i][j] -= row[i] * row[j] / pivot;
            }
        }
        for (int i = 0; i < row.length; i++) {
            matrix[i][k] = row[i] / pivot;
            matrix[k][i] = row[i] / pivot;
        }
        matrix[k][k] = -1 / pivot;
    }
}
