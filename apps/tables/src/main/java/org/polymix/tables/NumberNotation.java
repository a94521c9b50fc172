package org.polymix.tables;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.polymix.files.Numbers;

/** How a table writes its numbers. */
enum NumberNotation {
    POINT('.', ","),
    COMMA(',', ".");

    private static final int LONGEST = 60;

    private final char mark;
    private final Pattern pattern;

    NumberNotation(char mark, String thousands) {
        this.mark = mark;
        pattern = Pattern.compile("([-+\u2212]?)([1-9]\\d{0,2}(?:[" + thousands + "'\u2019\\h]\\d{3})+|\\d*)([" + mark
                + "]\\d*)?([eE][-+\u2212]?\\d+)?");
    }

    /** Returns the number, or NaN. */
    double parse(String text) {
        if (text.isEmpty() || text.length() > LONGEST || Character.isLetter(text.charAt(0))) {
            return Double.NaN;
        }
        Matcher parts = pattern.matcher(text);
        return parts.matches()
                ? Numbers.parse(parts.group(1)
                        + parts.group(2).replaceAll("\\D", "")
                        + text.substring(parts.end(2)).replace(mark, '.'))
                : Double.NaN;
    }

    /**
     * Returns the columns with their numbers read. A cell such as 1,234 stays text unless the table shows what it
     * means.
     * @param columns as collected, in which only plain numbers with a point count as such
     * @param grouped the names of those whose points could all be grouping thousands
     * @param typed each column's rows that a workbook stores as numbers, which no notation changes
     */
    static Map<String, Column> apply(
            Map<String, Column> columns,
            Set<String> grouped,
            Function<String, BitSet> typed,
            Optional<Character> given,
            boolean semicolons) {
        List<List<String>> texts = columns.entrySet().stream()
                .filter(entry -> !entry.getValue().isNumeric())
                .map(entry -> ((TextColumn) entry.getValue()).labelsOutside(typed.apply(entry.getKey())))
                .toList();
        boolean comma = given.map(mark -> mark == ',')
                .orElseGet(() -> texts.stream().anyMatch(column -> COMMA.isShownBy(column, semicolons)));
        boolean point =
                !comma && (given.isPresent() || texts.stream().anyMatch(column -> POINT.isShownBy(column, false)));
        ToDoubleFunction<String> reader = text -> {
            double value = (comma ? COMMA : POINT).parse(text);
            boolean doubtful = given.isEmpty()
                    && !Double.isNaN(value)
                    && (comma ? text.indexOf(',') < 0 : !point)
                    && isAmbiguous(text);
            return doubtful ? Double.NaN : Double.isNaN(value) && !comma ? Numbers.parse(text) : value;
        };
        Map<String, Column> read = new LinkedHashMap<>(columns);
        read.replaceAll((name, column) -> {
            boolean again = !column.isNumeric() || (comma && grouped.contains(name));
            return again && column instanceof TextColumn text ? text.reread(reader, typed.apply(name)) : column;
        });
        return read;
    }

    /** Tells whether a cell is a number in either notation. */
    static boolean isNumber(String text) {
        return !Double.isNaN(POINT.parse(text)) || !Double.isNaN(COMMA.parse(text));
    }

    /** Tells whether a cell is one number with a decimal point, and another with a decimal comma. */
    static boolean isAmbiguous(String text) {
        return Math.abs(POINT.parse(text) - COMMA.parse(text)) > 0;
    }

    /** Tells whether a column is mostly numbers in this notation, some of which the other would not read. */
    private boolean isShownBy(List<String> column, boolean presumed) {
        NumberNotation other = this == POINT ? COMMA : POINT;
        List<String> labels = column.stream().limit(2000).toList();
        List<String> own =
                labels.stream().filter(label -> !Double.isNaN(parse(label))).toList();
        return 2 * own.size() > labels.size()
                && own.stream()
                        .anyMatch(label -> label.indexOf(',') >= 0 && (presumed || Double.isNaN(other.parse(label))));
    }
}
