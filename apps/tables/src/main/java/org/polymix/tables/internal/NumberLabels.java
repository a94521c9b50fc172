package org.polymix.tables.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.polymix.tables.Column;
import org.polymix.tables.Factor;

/**
 * Columns that share one set of labels, some of which may be numbers. Twins are labels that are equal as numbers but
 * are spelt differently, as 1.1 and 1.10 are, or 01 and 1.
 */
public final class NumberLabels {
    private final List<Column> columns;

    /** Each column as it was written, where that matters. */
    private final List<Optional<Column>> written;

    /** Takes columns whose labels name the same things. */
    public NumberLabels(List<Column> columns) {
        this.columns = List.copyOf(columns);
        written = columns.stream()
                .map(column -> column.asWritten().filter(labels -> !isPadded(column, labels)))
                .toList();
    }

    /** A column that is 7.0 throughout where another is 7 has only been through a type that can be missing. */
    private boolean isPadded(Column column, Column labels) {
        return columns.size() > 1
                && column.isNumeric()
                && isPadded(labels.factor().levels())
                && columns.stream()
                        .anyMatch(other -> hasWholeNumber(spelt(other).factor().levels()));
    }

    /** Tells whether labels are whole numbers that were all written with {@code .0}. */
    public static boolean isPadded(List<String> labels) {
        return labels.stream().allMatch(label -> label.endsWith(".0"));
    }

    /** Tells whether some label is digits alone. */
    public static boolean hasWholeNumber(List<String> labels) {
        return labels.stream().anyMatch(label -> label.chars().allMatch(Character::isDigit));
    }

    /** Tells whether some label is a number in another than its plainest form. */
    public static boolean hasUnusualNumber(List<String> labels) {
        return Column.ofText(labels.toArray(String[]::new)).asWritten().isPresent();
    }

    /** Returns a column as labels that are spelt as they were written. */
    public static Column spelt(Column column) {
        return column.asWritten().orElseGet(column::asText);
    }

    /** Returns the first twins among the columns of numbers, as a message names them. */
    public Optional<String> twins() {
        if (written.stream().allMatch(Optional::isEmpty)) {
            return Optional.empty();
        }
        return spellings().values().stream()
                .filter(labels -> labels.size() > 1)
                .findFirst()
                .map(labels -> labels.stream().limit(2).collect(Collectors.joining("' and '", "'", "'")));
    }

    /** Tells whether the labels would lose something as plain numbers: twins, or the spelling that text has too. */
    public boolean needSpelling() {
        boolean besideText = columns.stream().anyMatch(column -> !column.isNumeric());
        return besideText ? written.stream().anyMatch(Optional::isPresent) : twins().isPresent();
    }

    /** Tells whether one of the columns has a spelling of its own that must not be kept. */
    public boolean isPadded(int column) {
        return written.get(column).isEmpty() && columns.get(column).asWritten().isPresent();
    }

    /** Returns one of the columns as labels that are spelt as they were written. */
    public Column labels(int column) {
        return written.get(column).orElseGet(columns.get(column)::asText);
    }

    /** Returns a column of numbers as labels in which only twins keep their spelling, if it has twins. */
    public static Optional<Column> withTwinsApart(Column column) {
        NumberLabels own = new NumberLabels(List.of(column));
        if (own.twins().isEmpty()) {
            return Optional.empty();
        }
        Map<String, Set<String>> spellings = own.spellings();
        Factor plain = column.factor();
        String[] labels = new String[column.size()];
        Arrays.setAll(labels, row -> {
            String number = column.isMissing(row) ? "" : plain.levels().get(plain.code(row));
            return spellings.getOrDefault(number, Set.of()).size() > 1
                    ? own.labels(0).text(row)
                    : number;
        });
        return Optional.of(Column.ofText(labels));
    }

    /** Returns the spellings of each number, by its plainest form. */
    private Map<String, Set<String>> spellings() {
        Map<String, Set<String>> spellings = new LinkedHashMap<>();
        for (int j = 0; j < columns.size(); j++) {
            if (columns.get(j).isNumeric()) {
                add(columns.get(j).factor(), labels(j).factor(), columns.get(j).size(), spellings);
            }
        }
        return spellings;
    }

    private static void add(Factor plain, Factor labels, int rows, Map<String, Set<String>> spellings) {
        BitSet seen = new BitSet();
        for (int row = 0; row < rows; row++) {
            int code = labels.code(row);
            if (code >= 0 && !seen.get(code)) {
                seen.set(code);
                spellings
                        .computeIfAbsent(plain.levels().get(plain.code(row)), number -> new TreeSet<>())
                        .add(labels.levels().get(code));
            }
        }
    }

    /** Words the warning of an application that takes twins as different, since its columns hold names. */
    public Optional<String> warning(String things) {
        return twins().map(pair -> "The " + things + " " + pair + " are equal as numbers, but are taken as different."
                + " If they are the same, spell them alike.");
    }
}
