package org.polymix.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table for people to read, built column by column over some rows. It prints as aligned text. */
public final class TextGrid<T> {
    private final List<T> rows;
    private final List<Cells> columns = new ArrayList<>();

    /** One column, aligned to the left or to the right. */
    public record Cells(String heading, List<String> cells, boolean left) {}

    /** Starts a table with no columns. */
    public TextGrid(List<T> rows) {
        this.rows = rows;
    }

    /** Adds a column of labels. */
    public TextGrid<T> left(String heading, Function<T, String> label) {
        return add(heading, rows.stream().map(label).toList(), true);
    }

    /** Adds a column of numbers that are already written. */
    public TextGrid<T> right(String heading, Function<T, String> cell) {
        return add(heading, rows.stream().map(cell).toList(), false);
    }

    /** Adds a column of numbers with so many decimals. */
    public TextGrid<T> fixed(String heading, ToDoubleFunction<T> value, int decimals) {
        return right(heading, row -> Digits.fixed(value.applyAsDouble(row), decimals));
    }

    /** Adds a column of numbers with the decimals that they need. */
    public TextGrid<T> numbers(String heading, ToDoubleFunction<T> value) {
        return add(heading, Digits.column(rows.stream().mapToDouble(value).toArray()), false);
    }

    /** Adds the same, with a text of its own for a number that is not available. */
    public TextGrid<T> numbers(String heading, ToDoubleFunction<T> value, String missing) {
        double[] values = rows.stream().mapToDouble(value).toArray();
        List<String> cells = new ArrayList<>();
        Digits.column(values).forEach(cell -> cells.add(Double.isNaN(values[cells.size()]) ? missing : cell));
        return add(heading, cells, false);
    }

    /** Returns the number of rows. */
    public int size() {
        return rows.size();
    }

    /** Returns the columns. */
    public List<Cells> columns() {
        return List.copyOf(columns);
    }

    @Override
    public String toString() {
        StringBuilder[] lines = new StringBuilder[rows.size() + 1];
        Arrays.setAll(lines, row -> new StringBuilder());
        for (Cells column : columns) {
            List<String> cells = Stream.concat(Stream.of(column.heading()), column.cells().stream())
                    .map(cell -> cell.replaceAll("\\p{Cc}", " "))
                    .toList();
            int width = cells.stream().mapToInt(TextGrid::width).max().orElse(0);
            for (int row = 0; row < lines.length; row++) {
                String cell = cells.get(row);
                String padding = " ".repeat(width - width(cell));
                lines[row].append("  ").append(column.left() ? cell + padding : padding + cell);
            }
        }
        return Stream.of(lines)
                .map(line -> line.substring(1).stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    private TextGrid<T> add(String heading, List<String> cells, boolean left) {
        columns.add(new Cells(heading, cells, left));
        return this;
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}
