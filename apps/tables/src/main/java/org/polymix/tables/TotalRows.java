package org.polymix.tables;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Notices rows that seem to summarise the others. They are read, so the user must be told. */
final class TotalRows {
    /** A total may be followed by a mean and a standard deviation. */
    private static final int LAST = 3;

    /** Fewer terms than this could add up to the last number by chance. */
    private static final int FEWEST_TERMS = 5;

    private static final double ROUNDING = 1e-4;

    private static final Set<String> WORDS = Set.of(
            "total",
            "totals",
            "grand total",
            "subtotal",
            "sum",
            "average",
            "mean",
            "overall",
            "summe",
            "gesamt",
            "gesamtergebnis",
            "ergebnis",
            "mittelwert",
            "totaal",
            "totale",
            "total général",
            "total general",
            "total geral",
            "somme",
            "suma",
            "soma",
            "moyenne");

    /** What a spreadsheet puts after a group's label. */
    private static final List<String> SUBTOTALS = List.of(" total", " subtotal", " ergebnis");

    private TotalRows() {}

    /** Returns the warning for the first such row, given the line of each row. */
    static Optional<String> warning(String file, Map<String, Column> columns, int[] lines) {
        IntStream last = IntStream.range(Math.max(2, lines.length - LAST), lines.length);
        IntStream labelled = columns.values().stream().flatMapToInt(TotalRows::firstTotal);
        for (int row : IntStream.concat(labelled, last).sorted().toArray()) {
            Optional<String> sign = sign(columns, row);
            if (sign.isPresent()) {
                return Optional.of(file + ", line " + lines[row] + ": the row looks like a total, since " + sign.get()
                        + ". It was read as data. If it is none, delete it.");
            }
        }
        return Optional.empty();
    }

    private static Optional<String> sign(Map<String, Column> columns, int row) {
        for (Map.Entry<String, Column> column : columns.entrySet()) {
            Column cells = column.getValue();
            if (isNamedTotal(cells, row)) {
                return Optional.of("it is labelled '" + cells.text(row) + "'");
            }
            if (isSum(cells, row)) {
                return Optional.of("its '" + column.getKey() + "' is the sum of the numbers above");
            }
        }
        return Optional.empty();
    }

    /** Returns the first row whose label names a total or a subtotal, and is that of no other row. */
    private static IntStream firstTotal(Column cells) {
        if (cells.isNumeric() || cells.size() <= LAST) {
            return IntStream.empty();
        }
        Factor factor = cells.factor();
        List<String> levels = factor.levels();
        return IntStream.range(0, levels.size())
                .filter(level -> isTotal(levels.get(level)))
                .limit(LAST)
                .mapToObj(level -> IntStream.range(0, cells.size())
                        .filter(row -> factor.code(row) == level)
                        .limit(2)
                        .toArray())
                .filter(rows -> rows.length == 1)
                .mapToInt(rows -> rows[0])
                .min()
                .stream();
    }

    private static boolean isTotal(String label) {
        String word = label.toLowerCase(Locale.ROOT).replace(":", "").strip();
        return WORDS.contains(word) || SUBTOTALS.stream().anyMatch(word::endsWith);
    }

    /** A word that earlier rows have too is a level of a factor. */
    private static boolean isNamedTotal(Column cells, int row) {
        String label = cells.text(row);
        return isTotal(label)
                && IntStream.range(0, row).noneMatch(above -> cells.text(above).equals(label));
    }

    private static boolean isSum(Column cells, int row) {
        double last = cells.number(row);
        double sum = 0;
        int terms = 0;
        for (int above = 0; above < row && !Double.isNaN(last); above++) {
            double size = Math.abs(cells.number(above));
            if (size >= Math.abs(last)) {
                return false;
            }
            if (size > 0) {
                sum += cells.number(above);
                terms++;
            }
        }
        return terms >= FEWEST_TERMS && Math.abs(sum - last) <= ROUNDING * Math.abs(last);
    }
}
