package org.polymix.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Aligned columns of text, added from left to right. */
public final class TextTable {
    private final List<StringBuilder> lines = new ArrayList<>();

    /** Adds a column of labels. */
    public TextTable left(String heading, List<String> cells) {
        return add(heading, cells, true);
    }

    /** Adds a column with a label for each row. */
    public <T> TextTable left(String heading, List<T> rows, Function<T, String> label) {
        return left(heading, rows.stream().map(label).toList());
    }

    /** Adds a column of numbers with so many decimals. */
    public <T> TextTable fixed(String heading, List<T> rows, ToDoubleFunction<T> value, int decimals) {
        return right(
                heading,
                rows.stream()
                        .map(row -> Digits.fixed(value.applyAsDouble(row), decimals))
                        .toList());
    }

    /** Adds a column of figures. */
    public TextTable right(String heading, List<String> cells) {
        return add(heading, cells, false);
    }

    /** Adds a column of numbers, with as many decimals as they need. */
    public <T> TextTable numbers(String heading, List<T> rows, ToDoubleFunction<T> value) {
        return right(heading, Digits.column(rows.stream().mapToDouble(value).toArray()));
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (StringBuilder line : lines) {
            text.append(line.substring(1).stripTrailing()).append('\n');
        }
        return text.toString();
    }

    private TextTable add(String heading, List<String> cells, boolean left) {
        List<String> column = new ArrayList<>(List.of(heading));
        cells.forEach(cell -> column.add(printable(cell)));
        int width = column.stream().mapToInt(TextTable::width).max().orElse(0);
        for (int row = 0; row < column.size(); row++) {
            if (row == lines.size()) {
                lines.add(new StringBuilder());
            }
            String cell = column.get(row);
            String padding = " ".repeat(width - width(cell));
            lines.get(row).append("  ").append(left ? cell : padding).append(left ? padding : cell);
        }
        return this;
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }

    /** A label may hold a line break, which would tear its row. */
    private static String printable(String cell) {
        StringBuilder text = new StringBuilder();
        cell.codePoints().forEach(c -> text.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
        return text.toString();
    }
}
