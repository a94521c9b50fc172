package org.polymix.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of results: typed columns over some rows, with a title and notes. It is stated once, and gives the text, the
 * HTML, the JSON, the CSV and the data frames. A column is printed if it has a heading, and is data if it has a key.
 * Immutable.
 */
public final class ResultTable<T> {
    private final List<T> rows;
    private final List<Field<T>> fields;
    private final Labels labels;

    /** A printed column, aligned to the left or to the right. */
    public record Cells(String heading, List<String> cells, boolean left) {}

    private record Field<T>(
            String key,
            Optional<String> heading,
            Function<T, ?> value,
            Function<List<T>, List<String>> print,
            boolean left) {}

    private record Labels(String key, String title, List<String> notes) {}

    /** Starts a table with no columns. */
    public ResultTable(List<T> rows) {
        this(rows, List.of(), new Labels("", "", List.of()));
    }

    private ResultTable(List<T> rows, List<Field<T>> fields, Labels labels) {
        this.rows = rows;
        this.fields = fields;
        this.labels = labels;
    }

    /** Gives it a key in the JSON of a result. Tables of one key are joined there. */
    public ResultTable<T> keyed(String key) {
        return new ResultTable<>(rows, fields, new Labels(key, title(), notes()));
    }

    /** Gives it the title under which a summary and a report show it, if it has rows. With none they do not. */
    public ResultTable<T> titled(String title) {
        return new ResultTable<>(rows, fields, new Labels(key(), title, notes()));
    }

    /** Gives it sentences to stand below it. */
    public ResultTable<T> noted(List<String> notes) {
        return new ResultTable<>(rows, fields, new Labels(key(), title(), notes));
    }

    /** Returns some of its rows, to be shown under a title of their own. */
    public ResultTable<T> part(String title, Predicate<T> kept) {
        return new ResultTable<>(rows.stream().filter(kept).toList(), fields, new Labels("", title, List.of()));
    }

    /** Adds a column of labels. */
    public ResultTable<T> left(String heading, Function<T, String> label) {
        return add(heading, label, each(label), true);
    }

    /** Adds a column of numbers that are already written. */
    public ResultTable<T> right(String heading, Function<T, String> cell) {
        return add(heading, cell, each(cell), false);
    }

    /** Adds a column of whole numbers. */
    public ResultTable<T> whole(String heading, ToIntFunction<T> value) {
        return add(heading, value::applyAsInt, each(row -> Integer.toString(value.applyAsInt(row))), false);
    }

    /** Adds a column of numbers with so many decimals. */
    public ResultTable<T> fixed(String heading, ToDoubleFunction<T> value, int decimals) {
        return numbers(heading, value, number -> Digits.fixed(number, decimals));
    }

    /** Adds a column of numbers that are each written by themselves. */
    public ResultTable<T> numbers(String heading, ToDoubleFunction<T> value, DoubleFunction<String> format) {
        return add(heading, value::applyAsDouble, each(row -> format.apply(value.applyAsDouble(row))), false);
    }

    /** Adds a column of numbers with the decimals that they need. */
    public ResultTable<T> numbers(String heading, ToDoubleFunction<T> value) {
        return numbers(heading, value, "NA");
    }

    /** Adds the same, with a text of its own for a number that is not available. */
    public ResultTable<T> numbers(String heading, ToDoubleFunction<T> value, String missing) {
        Function<List<T>, List<String>> print = shown -> {
            double[] values = shown.stream().mapToDouble(value).toArray();
            List<String> cells = Digits.column(values);
            return IntStream.range(0, values.length)
                    .mapToObj(row -> Double.isNaN(values[row]) ? missing : cells.get(row))
                    .toList();
        };
        return add(heading, value::applyAsDouble, print, false);
    }

    /** Adds a column that is data alone. A value is anything that {@link Json#put} takes. */
    public ResultTable<T> data(String key, Function<T, ?> value) {
        return with(fields.size(), new Field<>(key, Optional.empty(), value, shown -> List.of(), true));
    }

    /** Gives the last column a key. */
    public ResultTable<T> as(String key) {
        Field<T> last = fields.get(fields.size() - 1);
        return with(fields.size() - 1, new Field<>(key, last.heading(), last.value(), last.print(), last.left()));
    }

    /** Prints the last column only if a condition holds. */
    public ResultTable<T> printedIf(boolean condition) {
        Field<T> last = fields.get(fields.size() - 1);
        Optional<String> heading = last.heading().filter(any -> condition);
        return with(fields.size() - 1, new Field<>(last.key(), heading, last.value(), last.print(), last.left()));
    }

    /** Returns its key, which may be empty. */
    public String key() {
        return labels.key();
    }

    /** Returns its title, which may be empty. */
    public String title() {
        return labels.title();
    }

    /** Returns its notes. */
    public List<String> notes() {
        return labels.notes();
    }

    /** Returns the number of rows. */
    public int size() {
        return rows.size();
    }

    /** Tells whether a summary and a report show it. */
    public boolean isShown() {
        return !title().isEmpty() && !rows.isEmpty();
    }

    /** Returns the printed columns. */
    public List<Cells> cells() {
        return fields.stream()
                .filter(field -> field.heading().isPresent())
                .map(field ->
                        new Cells(field.heading().orElseThrow(), field.print().apply(rows), field.left()))
                .toList();
    }

    /** Returns each row's data, by key. */
    public List<Map<String, Object>> records() {
        List<Field<T>> data =
                fields.stream().filter(field -> !field.key().isEmpty()).toList();
        List<Map<String, Object>> records = new ArrayList<>();
        for (T row : rows) {
            Map<String, Object> record = new LinkedHashMap<>();
            data.forEach(field -> record.put(field.key(), field.value().apply(row)));
            records.add(record);
        }
        return records;
    }

    /** Returns the rows of all tables that have a key, by that key. */
    public static Map<String, List<Map<String, Object>>> records(List<ResultTable<?>> tables) {
        Map<String, List<Map<String, Object>>> all = new LinkedHashMap<>();
        for (ResultTable<?> table : tables) {
            if (!table.key().isEmpty()) {
                all.computeIfAbsent(table.key(), key -> new ArrayList<>()).addAll(table.records());
            }
        }
        return all;
    }

    /** Returns a paragraph for each table that is shown, with its notes as a front end spells them. */
    public static String text(List<ResultTable<?>> tables, UnaryOperator<String> spelling) {
        StringJoiner text = new StringJoiner("\n");
        for (ResultTable<?> table : tables) {
            if (table.isShown()) {
                String notes = table.notes().stream()
                        .map(note -> " " + spelling.apply(note) + "\n")
                        .collect(Collectors.joining());
                text.add(table.title() + ":\n" + table + notes);
            }
        }
        return text.toString();
    }

    /** Returns the printed columns as aligned text. */
    @Override
    public String toString() {
        StringBuilder[] lines = new StringBuilder[rows.size() + 1];
        Arrays.setAll(lines, row -> new StringBuilder());
        for (Cells column : cells()) {
            List<String> cells = Stream.concat(Stream.of(column.heading()), column.cells().stream())
                    .map(cell -> cell.replaceAll("\\p{Cc}", " "))
                    .toList();
            int width = cells.stream().mapToInt(ResultTable::width).max().orElse(0);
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

    private static <T> Function<List<T>, List<String>> each(Function<T, String> cell) {
        return shown -> shown.stream().map(cell).toList();
    }

    private ResultTable<T> add(
            String heading, Function<T, ?> value, Function<List<T>, List<String>> print, boolean left) {
        return with(fields.size(), new Field<>("", Optional.of(heading), value, print, left));
    }

    private ResultTable<T> with(int place, Field<T> field) {
        return new ResultTable<>(
                rows,
                Stream.concat(fields.stream().limit(place), Stream.of(field)).toList(),
                labels);
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}
