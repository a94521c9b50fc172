package org.polymix.formulas;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.polymix.tables.Column;
import org.polymix.tables.Factor;
import org.polymix.tables.Table;

/** A table's columns as a formula takes them: as numbers, truth values or labels. */
final class Cells {
    private static final double TYPO_SHARE = 0.05;
    private static final Set<String> TRUE = Set.of("TRUE", "true", "True", "T");
    private static final Set<String> FALSE = Set.of("FALSE", "false", "False", "F");

    /** A number as a spreadsheet displays it: 1,5 or 1,234.50 or $12 or 12% or (12). */
    private static final Pattern DISPLAYED = Pattern.compile("[-+(\u2212]?\\p{Sc}?\\h?[-\u2212]?"
            + "(\\d{1,3}([,.'\u2019\\h]\\d{3}){1,6}|\\d*)([.,]\\d+)?(?<=\\d)([eE][-+]?\\d+)?\\h?[%\\p{Sc}]?\\)?");

    private final Table table;
    private final Map<String, Kind> kinds;

    /** Takes the given columns as stated, and any other by what it holds. */
    Cells(Table table, Map<String, Kind> known) {
        this.table = table;
        kinds = new HashMap<>(known);
    }

    Table table() {
        return table;
    }

    Map<String, Kind> kinds() {
        return kinds;
    }

    Kind kind(String name) {
        return kinds.computeIfAbsent(name, key -> infer(table.column(key)));
    }

    /** Returns numbers or truth values, with NaN for a missing cell. Any other cell is refused. */
    double[] numbers(String name) {
        if (kind(name) != Kind.LOGICAL) {
            return table.numbers(name);
        }
        Column column = table.column(name);
        double[] values = new double[column.size()];
        for (int row = 0; row < values.length; row++) {
            String text = column.text(row);
            if (!text.isEmpty() && !TRUE.contains(text) && !FALSE.contains(text)) {
                throw table.refuse(row, name, "is neither TRUE nor FALSE.");
            }
            double truth = TRUE.contains(text) ? 1 : 0;
            values[row] = text.isEmpty() ? Double.NaN : truth;
        }
        return values;
    }

    Column labels(String name) {
        return kind(name).isText() ? table.column(name).asText() : table.column(name);
    }

    /** Refuses a column of text that was probably meant as numbers, and would silently become a factor. */
    void refuseMistypedNumbers(String name) {
        if (kind(name) != Kind.TEXT) {
            return;
        }
        Column column = table.column(name);
        Factor factor = column.factor();
        List<String> levels = factor.levels();
        boolean[] text = new boolean[levels.size()];
        boolean[] displayed = new boolean[levels.size()];
        for (int row = 0; row < table.rows(); row++) {
            if (factor.code(row) >= 0) {
                text[factor.code(row)] = Double.isNaN(column.number(row));
            }
        }
        for (int k = 0; k < text.length; k++) {
            displayed[k] = text[k] && DISPLAYED.matcher(levels.get(k)).matches();
        }
        int present = 0;
        int words = 0;
        int first = -1;
        for (int row = 0; row < table.rows(); row++) {
            int code = factor.code(row);
            if (code >= 0) {
                present++;
                words += text[code] && !displayed[code] ? 1 : 0;
                first = first < 0 && text[code] ? row : first;
            }
        }
        if (first >= 0 && words < TYPO_SHARE * present) {
            String fault = displayed[factor.code(first)]
                    ? "is not a plain number, or is ambiguous. Remove its units, or say which mark begins decimals"
                            + " with --decimal comma or --decimal point"
                    : "is not a number, though nearly all of the column is. Correct it";
            throw table.refuse(
                    first,
                    name,
                    fault + ", or if it holds labels, declare the column a factor (--factor "
                            + (name.matches("[\\w.]+") ? name : '"' + name + '"') + ").");
        }
    }

    private static Kind infer(Column column) {
        if (column.isNumeric()) {
            return Kind.NUMBER;
        }
        boolean onlyF = true;
        for (int row = 0; row < column.size(); row++) {
            String text = column.text(row);
            if (!text.isEmpty() && !TRUE.contains(text) && !FALSE.contains(text)) {
                return Kind.TEXT;
            }
            onlyF &= text.isEmpty() || text.equals("F");
        }
        return onlyF ? Kind.TEXT : Kind.LOGICAL;
    }
}
