package org.polymix.formulas.evaluation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.polymix.files.Numbers;
import org.polymix.formulas.syntax.Deparser;
import org.polymix.tables.Column;
import org.polymix.tables.Factor;

/** The levels that a frame's rows have, and each row's index into them, which is -1 for an empty cell. */
public final class Labels {
    private static final int MOST_LISTED = 20;

    private final List<String> levels;
    private final int[] codes;
    private final boolean numeric;

    Labels(List<String> levels, int[] codes, boolean numeric) {
        this.levels = levels;
        this.codes = codes;
        this.numeric = numeric;
    }

    static Labels of(Column column) {
        Factor factor = column.factor();
        return new Labels(factor.levels(), factor.codes(), column.isNumeric());
    }

    /** Ends a sentence with the first few of some levels. */
    public static String listed(List<String> levels) {
        return String.join(", ", levels.subList(0, Math.min(MOST_LISTED, levels.size())))
                + (levels.size() > MOST_LISTED ? ", ..." : ".");
    }

    public List<String> levels() {
        return levels;
    }

    public int code(int row) {
        return codes[row];
    }

    /** Returns each row's index into other levels, or -1. Numbers match by value, so 1 finds "01" or "1.0". */
    public int[] codesIn(List<String> others) {
        if (others.equals(levels)) {
            return codes.clone();
        }
        Map<String, Integer> index = new HashMap<>(2 * others.size());
        for (int k = 0; k < others.size(); k++) {
            index.put(others.get(k), k);
        }
        if (numeric && !index.keySet().containsAll(levels)) {
            for (int k = 0; k < others.size(); k++) {
                index.putIfAbsent(Numbers.format(Numbers.parse(others.get(k))), k);
            }
        }
        int[] target =
                levels.stream().mapToInt(level -> index.getOrDefault(level, -1)).toArray();
        int[] recoded = new int[codes.length];
        for (int row = 0; row < recoded.length; row++) {
            recoded[row] = codes[row] < 0 ? -1 : target[codes[row]];
        }
        return recoded;
    }

    /** Returns the combinations that occur, labelled {@code a:b}, with this factor varying slowest. */
    public Labels cross(Labels other) {
        int width = other.levels.size();
        double[] keys = new double[codes.length];
        for (int row = 0; row < keys.length; row++) {
            boolean empty = codes[row] < 0 || other.codes[row] < 0;
            keys[row] = empty ? Double.NaN : (double) codes[row] * width + other.codes[row];
        }
        Factor pairs = Column.ofNumbers(keys).factor();
        String[] names = new String[pairs.levels().size()];
        for (int row = 0; row < keys.length; row++) {
            int pair = pairs.code(row);
            if (pair >= 0 && names[pair] == null) {
                names[pair] = levels.get(codes[row]) + ":" + other.levels.get(other.codes[row]);
            }
        }
        return new Labels(List.of(names), pairs.codes(), false);
    }

    /** Returns these labels with quotes around any that could be mistaken for a combination. */
    public Labels quoted() {
        List<String> safe = levels.stream()
                .map(level -> level.contains(":") || level.startsWith("\"") ? Deparser.quote(level, "\"") : level)
                .toList();
        return new Labels(safe, codes, numeric);
    }

    /** Returns the levels that {@link #codesIn} does not find. */
    public List<String> absentFrom(List<String> others) {
        int[] found = new Labels(levels, IntStream.range(0, levels.size()).toArray(), numeric).codesIn(others);
        return IntStream.range(0, found.length)
                .filter(k -> found[k] < 0)
                .mapToObj(levels::get)
                .toList();
    }

    public boolean isNumeric() {
        return numeric;
    }
}
