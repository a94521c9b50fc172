package org.polymix.approximation.fullyexponential;

import java.util.Arrays;
import java.util.BitSet;
import org.polymix.api.model.SparseMatrix;

/** The distinct, non-empty rows of Z in lexical order, over only the effects that some row touches. */
final class DistinctRows {
    /** The touched columns of Z, ascending. */
    final int[] effects;

    final int count;

    /** The rows in compressed form. A column is an index into {@link #effects}. */
    final int[] start;

    final int[] column;
    final double[] value;

    /** The distinct row that each row of Z equals, or -1 if it is empty. */
    private final int[] distinct;

    DistinctRows(SparseMatrix z) {
        int entries = z.start(z.rows());
        BitSet touched = new BitSet();
        for (int k = 0; k < entries; k++) {
            touched.set(z.column(k));
        }
        effects = touched.stream().toArray();
        distinct = new int[z.rows()];
        start = new int[z.rows() + 1];
        column = new int[entries];
        value = new double[entries];
        Integer[] order = new Integer[z.rows()];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, (a, b) -> compare(z, a, b));
        int found = 0;
        for (int i = 0; i < order.length; i++) {
            int row = order[i];
            if (z.start(row) < z.start(row + 1) && (i == 0 || compare(z, order[i - 1], row) != 0)) {
                append(z, row, found++);
            }
            distinct[row] = found - 1;
        }
        count = found;
    }

    private void append(SparseMatrix z, int row, int index) {
        int at = start[index];
        for (int k = z.start(row); k < z.start(row + 1); k++, at++) {
            column[at] = Arrays.binarySearch(effects, z.column(k));
            value[at] = z.value(k);
        }
        start[index + 1] = at;
    }

    private static int compare(SparseMatrix z, int first, int second) {
        int a = z.start(first);
        int b = z.start(second);
        for (; a < z.start(first + 1) && b < z.start(second + 1); a++, b++) {
            int order = z.column(a) != z.column(b) ? z.column(a) - z.column(b) : Double.compare(z.value(a), z.value(b));
            if (order != 0) {
                return order;
            }
        }
        return (z.start(first + 1) - a) - (z.start(second + 1) - b);
    }

    /** Adds up a vector over the rows of Z within each distinct row. */
    double[] merge(double[] rowValues) {
        double[] sums = new double[count];
        for (int i = 0; i < rowValues.length; i++) {
            if (distinct[i] >= 0) {
                sums[distinct[i]] += rowValues[i];
            }
        }
        return sums;
    }
}
