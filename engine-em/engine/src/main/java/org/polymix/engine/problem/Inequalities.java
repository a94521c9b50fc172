package org.polymix.engine.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.polymix.engine.algebra.Csr;

/**
 * What a direction of one response's β and thresholds must satisfy if no row's likelihood is to fall along it. A row
 * whose probability is greatest at one end may move to that side, one that does not depend on η is free, and any other
 * must stay where it is.
 */
final class Inequalities {
    /** A row for each condition, and a column for each coefficient and then each threshold. */
    final Csr matrix;

    final BitSet equalities = new BitSet();

    /** For each condition, its row in the stack, the side that η may move to, and the offset with that sign. */
    final int[] row;

    final byte[] side;
    final double[] offset;

    /** The index of each threshold among the parameters. */
    final int[] thresholds;

    /** The size of η at which the probabilities are 1 to rounding. */
    final double far;

    /** The rows of the stack whose probability at their limit is 1, whatever the family's own parameters are. */
    final BitSet certain = new BitSet();

    /** The number of rows that do not depend on η. */
    int flatRows;

    private final Part part;
    private final Rows rows;
    private final Csr.Builder builder;
    private int size;

    Inequalities(Part part, Rows rows) {
        this.part = part;
        this.rows = rows;
        thresholds = IntStream.range(0, part.own.length)
                .filter(j -> part.outcome.parameters.get(j).isThreshold())
                .map(j -> part.own[j])
                .toArray();
        boolean cumulative = part.outcome.exact.dichotomy().isPresent();
        int most = (cumulative ? 2 : 1) * (part.endRow - part.firstRow) + thresholds.length;
        int entries = rows.x.start[part.endRow] - rows.x.start[part.firstRow];
        builder = new Csr.Builder(most, coefficients() + thresholds.length, (cumulative ? 2 : 1) * entries + most);
        row = new int[most];
        side = new byte[most];
        offset = new double[most];
        far = cumulative ? addCategories() : addRows();
        matrix = builder.build();
    }

    private int coefficients() {
        return part.endFixed - part.firstFixed;
    }

    /** A category lies between two thresholds, and either may move away from its η. */
    private double addCategories() {
        certain.set(part.firstRow, part.endRow);
        for (int i = part.firstRow; i < part.endRow; i++) {
            int category = (int) rows.y[i];
            if (category > 0) {
                add(i, 1, category - 1);
            }
            if (category < thresholds.length) {
                add(i, -1, category);
            }
        }
        return RowMaximum.FAR;
    }

    private double addRows() {
        Map<List<Double>, RowMaximum> known = new HashMap<>();
        double farthest = RowMaximum.FAR;
        RowMaximum[] ofSmall = new RowMaximum[64];
        // With further columns, such as for censoring, each row can be a case of its own.
        boolean individual = !part.outcome.exact.columns().isEmpty();
        boolean continuous = RowMaximum.isContinuous(part.outcome.exact);
        boolean zeros = Arrays.stream(rows.y, part.firstRow, part.endRow).anyMatch(y -> y == 0);
        if (individual || !continuous || zeros) {
            for (int i = part.firstRow; i < part.endRow; i++) {
                RowMaximum maximum;
                if (individual) {
                    maximum = RowMaximum.of(part, rows, i);
                } else if (continuous && rows.y[i] != 0) {
                    maximum = RowMaximum.PEAKED;
                } else if (rows.size[i] == 1 && rows.y[i] < ofSmall.length) {
                    // Most rows are small counts of one trial, and are looked up without boxing.
                    int small = (int) rows.y[i];
                    ofSmall[small] = ofSmall[small] == null ? RowMaximum.of(part, rows, i) : ofSmall[small];
                    maximum = ofSmall[small];
                } else {
                    int at = i;
                    maximum = known.computeIfAbsent(
                            List.of(rows.y[i], rows.size[i]), key -> RowMaximum.of(part, rows, at));
                }
                farthest = Math.max(farthest, Math.abs(maximum.limit()));
                certain.set(i, maximum.certain());
                if (maximum.flat()) {
                    flatRows++;
                } else {
                    add(i, (int) Math.signum(maximum.limit()), thresholds.length > 0 ? 0 : -1);
                }
            }
        }
        // Nothing is known of how such a family's thresholds act singly, so they move as one.
        for (int j = 1; j < thresholds.length; j++) {
            builder.add(coefficients(), 1);
            builder.add(coefficients() + j, -1);
            builder.endRow();
            equalities.set(size++);
        }
        return farthest;
    }

    /** Adds the condition on η, less a threshold unless that is −1. A direction of 0 holds it still. */
    private void add(int i, int direction, int threshold) {
        int sign = direction == 0 ? 1 : direction;
        for (int k = rows.x.start[i]; k < rows.x.start[i + 1]; k++) {
            builder.add(rows.x.column[k] - part.firstFixed, sign * rows.x.value[k]);
        }
        if (threshold >= 0) {
            builder.add(coefficients() + threshold, -sign);
        }
        builder.endRow();
        equalities.set(size, direction == 0);
        row[size] = i;
        side[size] = (byte) direction;
        offset[size++] = sign * rows.offset[i];
    }

    private int parameter(int column) {
        return column < coefficients() ? part.firstFixed + column : thresholds[column - coefficients()];
    }

    /** Returns the entries of a vector over the parameters that belong to the columns. */
    double[] gather(double[] parameters) {
        return IntStream.range(0, matrix.columns)
                .mapToDouble(c -> parameters[parameter(c)])
                .toArray();
    }

    /** Returns a vector over the columns as one over the leading parameters. */
    double[] spread(double[] vector, int parameters) {
        double[] all = new double[parameters];
        IntStream.range(0, vector.length).forEach(c -> all[parameter(c)] = vector[c]);
        return all;
    }
}
