package org.polymix.inference.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gaussian elimination that is free of units: an entry is zero when the two terms of a subtraction cancel, however
 * large or small they are. So no scaling of a row or a column changes the rank, as it does the library's
 * in NumericsTest.
 */
public final class GaussianElimination {
    private static final double CANCELLED = 1e-9;

    /** The indices of the rows that the earlier ones do not determine. */
    public final List<Integer> independent = new ArrayList<>();

    /** What is left of each other row. It is zero in the leading columns. */
    public final List<double[]> remainders = new ArrayList<>();

    /** Eliminates in as many leading columns as there are scales. Those only guide the choice of pivots. */
    public GaussianElimination(List<double[]> rows, double[] scales) {
        List<double[]> reduced = rows.stream().map(double[]::clone).toList();
        for (int i = 0; i < reduced.size(); i++) {
            double[] row = reduced.get(i);
            int pivot = IntStream.range(0, scales.length)
                    .filter(j -> row[j] != 0)
                    .reduce((a, b) -> Math.abs(row[b]) * scales[b] > Math.abs(row[a]) * scales[a] ? b : a)
                    .orElse(-1);
            if (pivot < 0) {
                remainders.add(row);
            } else {
                independent.add(i);
                reduced.subList(i + 1, reduced.size()).forEach(later -> clear(later, row, pivot));
            }
        }
    }

    /** Subtracts the multiple of another row that makes one entry zero. */
    public static void clear(double[] target, double[] source, int column) {
        double multiple = target[column] / source[column];
        if (multiple == 0) {
            return;
        }
        for (int j = 0; j < target.length; j++) {
            double rest = target[j] - multiple * source[j];
            target[j] = Math.abs(rest) <= CANCELLED * Math.abs(target[j]) ? 0 : rest;
        }
    }
}
