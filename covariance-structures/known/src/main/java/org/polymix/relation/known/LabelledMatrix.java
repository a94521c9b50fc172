package org.polymix.relation.known;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.RelationTable;

/** A symmetric matrix read from a table, as scales and correlations. The data's levels come first, in their order. */
final class LabelledMatrix {
    /** The largest error in a correlation that printing four digits explains. */
    static final double ROUNDING = 5e-4;

    private final RelationTable table;
    private final List<String> labels;
    private final int[] rows;
    private final int[] columns;
    private final double[] scales;
    private final double[][] correlations;
    private final double meanVariance;

    /**
     * A matrix whose rows are labelled by its header. A reader takes the labels 1, 2, … under an empty header for row
     * numbers, and drops them.
     */
    private record Bare(RelationTable cells, List<String> header) implements RelationTable {
        @Override
        public String name() {
            return cells.name();
        }

        @Override
        public int rows() {
            return cells.rows();
        }

        @Override
        public String text(int row, int column) {
            return column == 0 ? header.get(row + 1) : cells.text(row, column - 1);
        }

        @Override
        public double number(int row, int column) {
            return column == 0 ? Double.NaN : cells.number(row, column - 1);
        }

        @Override
        public String place(int row) {
            return cells.place(row);
        }
    }

    LabelledMatrix(RelationTable given, List<String> first) {
        boolean bare = given.rows() == given.header().size()
                && IntStream.range(0, given.rows()).noneMatch(row -> Double.isNaN(given.number(row, 0)));
        table = bare
                ? new Bare(
                        given,
                        Stream.concat(Stream.of(""), given.header().stream()).toList())
                : given;
        int size = table.rows();
        if (size == 0 || table.header().size() != size + 1) {
            throw new InvalidInputException("The matrix " + table.name() + " is not square: it has " + size
                    + " rows, and " + (table.header().size() - 1) + " columns after the first. The first column must"
                    + " hold the labels, and the header the same labels.");
        }
        Map<String, Integer> rowOf = rowsByLabel();
        Set<String> all = new LinkedHashSet<>(first);
        all.retainAll(rowOf.keySet());
        all.addAll(rowOf.keySet());
        labels = List.copyOf(all);
        rows = labels.stream().mapToInt(label -> rowOf.getOrDefault(label, -1)).toArray();
        columns = matchColumns(table, labels, rows);
        correlations = new double[size][size];
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < size; i++) {
                correlations[j][i] = read(i, j);
            }
        }
        double[] variances =
                IntStream.range(0, size).mapToDouble(i -> correlations[i][i]).toArray();
        meanVariance = Arrays.stream(variances).sum() / size;
        if (meanVariance == 0) {
            throw new InvalidInputException(
                    "The diagonal of " + table.name() + " is all 0. Give covariances, not" + " distances.");
        }
        scales = Arrays.stream(variances)
                .map(variance -> Math.sqrt(variance > 0 ? variance : meanVariance))
                .toArray();
        standardise();
    }

    private Map<String, Integer> rowsByLabel() {
        Map<String, Integer> rowOf = new LinkedHashMap<>();
        for (int row = 0; row < table.rows(); row++) {
            String label = table.text(row, 0);
            if (label.isEmpty()) {
                throw table.refuse(row, "the row has no label in its first column.");
            }
            Integer earlier = rowOf.put(label, row);
            if (earlier != null) {
                throw table.refuse(
                        row,
                        "the label '" + label + "' is also that of " + table.place(earlier)
                                + ". Each level must have one row.");
            }
        }
        return rowOf;
    }

    /** Finds each label's column: the one of that name, or else the only one that R would have renamed it to. */
    private static int[] matchColumns(RelationTable table, List<String> labels, int[] rows) {
        List<String> header = table.header();
        Map<String, Integer> free = new LinkedHashMap<>();
        for (int column = 1; column < header.size(); column++) {
            if (free.put(header.get(column), column) != null) {
                throw new InvalidInputException("The header of " + table.name() + " has the label '"
                        + header.get(column) + "' twice. Each level must have one column.");
            }
        }
        int[] columns =
                labels.stream().mapToInt(label -> free.getOrDefault(label, -1)).toArray();
        labels.forEach(free::remove);
        Map<String, List<Integer>> renamed = new HashMap<>();
        free.forEach((name, column) ->
                renamed.computeIfAbsent(plain(name), key -> new ArrayList<>()).add(column));
        for (int i = 0; i < columns.length; i++) {
            if (columns[i] < 0) {
                List<Integer> found = renamed.remove(plain(labels.get(i)));
                if (found == null || found.size() > 1) {
                    throw table.refuse(
                            rows[i],
                            "the label '" + labels.get(i) + "' is not in the header, which has '"
                                    + free.keySet().iterator().next()
                                    + "' with no row. The header and the first column must"
                                    + " hold the same labels.");
                }
                columns[i] = found.get(0);
                free.remove(header.get(columns[i]));
            }
        }
        return columns;
    }

    /** Removes what R's make.names changes: an X before a name that starts with no letter, and punctuation. */
    static String plain(String label) {
        return label.replaceAll("[^\\p{L}\\p{N}_]", ".")
                .replaceFirst("^X(?=\\P{L})", "")
                .replaceFirst("^0+(?=\\d)", "");
    }

    private double read(int i, int j) {
        double value = table.number(rows[i], columns[j]);
        if (!Double.isFinite(value)) {
            String text = table.text(rows[i], columns[j]);
            throw table.refuse(
                    rows[i],
                    entry(i, j) + " is " + (text.isEmpty() ? "missing" : "'" + text + "'")
                            + ". Every entry must be a number, in both triangles.");
        }
        if (i == j && value < 0) {
            throw table.refuse(
                    rows[i],
                    "the matrix is not positive semidefinite: the variance of '" + labels.get(i) + "' is " + value
                            + ".");
        }
        return value;
    }

    private void standardise() {
        for (int i = 0; i < scales.length; i++) {
            for (int j = 0; j < i; j++) {
                double below = correlations[j][i];
                double above = correlations[i][j];
                double unit = scales[i] * scales[j];
                if (Math.abs(below - above) > 2.001 * ROUNDING * unit) {
                    throw table.refuse(
                            rows[i],
                            "the matrix is not symmetric: " + entry(i, j) + " is " + below + ", but " + entry(j, i)
                                    + " is " + above + " (" + table.place(rows[j]) + ").");
                }
                correlations[i][j] = (below + above) / 2 / unit;
                correlations[j][i] = correlations[i][j];
            }
            correlations[i][i] = Math.signum(correlations[i][i]);
        }
    }

    /** Returns the refusal of a matrix whose factor failed at two levels. An impossible pair is named instead. */
    InvalidInputException indefinite(int level, int partner) {
        String start = "the matrix is not positive semidefinite, by more than rounding to four digits explains: ";
        for (int i = 0; i < scales.length; i++) {
            for (int j = 0; j < i; j++) {
                if (Math.abs(correlations[i][j]) > (correlations[i][i] * correlations[j][j]) + (2 * ROUNDING)) {
                    return table.refuse(
                            rows[i],
                            start + entry(i, j) + " is " + read(i, j)
                                    + ", which is more than their variances allow. Correct it.");
                }
            }
        }
        return table.refuse(
                rows[level],
                start + "the covariances of '" + labels.get(level) + "' with '"
                        + labels.get(partner)
                        + "' and the others cannot all hold. Correct them, give more digits, or take"
                        + " the nearest semidefinite matrix, as R's Matrix::nearPD does.");
    }

    private String entry(int i, int j) {
        return "the entry for '" + labels.get(i) + "' and '" + labels.get(j) + "'";
    }

    String name() {
        return table.name();
    }

    List<String> labels() {
        return labels;
    }

    /** Returns the standard deviations, with a typical one in place of 0. */
    double[] scales() {
        return scales;
    }

    double[][] correlations() {
        return correlations;
    }

    double meanVariance() {
        return meanVariance;
    }
}
