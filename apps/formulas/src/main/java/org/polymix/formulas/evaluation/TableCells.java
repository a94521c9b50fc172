package org.polymix.formulas.evaluation;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.polymix.tables.Column;
import org.polymix.tables.Factor;
import org.polymix.tables.Table;
import org.polymix.tables.internal.NumberLabels;

/** A table's columns as a formula takes them: as numbers, truth values or labels. */
public final class TableCells {
    private static final double TYPO_SHARE = 0.05;
    private static final Set<String> TRUE = Set.of("TRUE", "true", "True", "T");
    private static final Set<String> FALSE = Set.of("FALSE", "false", "False", "F");

    /** A number as a spreadsheet displays it: 1,5 or 1,234.50 or $12 or 12% or (12). */
    private static final Pattern DISPLAYED = Pattern.compile("[-+(\u2212]?\\p{Sc}?\\h?[-\u2212]?"
            + "(\\d{1,3}([,.'\u2019\\h]\\d{3}){1,6}|\\d*)([.,]\\d+)?(?<=\\d)([eE][-+]?\\d+)?\\h?[%\\p{Sc}]?\\)?");

    private final Table table;
    private final boolean fitted;
    private final boolean legacy;
    private final Map<String, ValueKind> kinds;
    private final Map<String, ValueKind> declared = new HashMap<>();
    private final Map<String, List<String>> orders = new HashMap<>();
    private final Map<String, Column> labels = new HashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** Takes the given columns as stated, and any other by what it holds. */
    TableCells(Table table, Conversions known) {
        this.table = table;
        fitted = known.fitted();
        legacy = known.legacy();
        kinds = new HashMap<>(fitted ? known.kinds() : Map.of());
        if (!fitted) {
            known.kinds().forEach((name, kind) -> declared.put(header(name), kind));
            known.levels().forEach((name, order) -> orders.put(header(name), order));
        }
    }

    /** Returns the header that a name stands for: itself, unless just one header differs from it in case alone. */
    public static String header(Table table, String name) {
        if (table.has(name)) {
            return name;
        }
        List<String> alike =
                table.columnNames().stream().filter(name::equalsIgnoreCase).toList();
        return alike.size() == 1 ? alike.get(0) : name;
    }

    /** Returns the column that a name stands for, if the table has it. */
    static Optional<Column> find(Table table, String name) {
        return Optional.of(header(table, name)).filter(table::has).map(table::column);
    }

    /** Does the same, but in new data a header that the fit knew as a column of its own stands for no other. */
    public String header(String name) {
        String header = header(table, name);
        if (header.equals(name) || (fitted && kinds.containsKey(header))) {
            return name;
        }
        note("The column '" + header + "' of " + table.name() + " was taken for '" + name + "'.");
        return header;
    }

    public boolean has(String name) {
        return table.has(header(name));
    }

    public Column column(String name) {
        return table.column(header(name));
    }

    /** Returns the declared order of a column's levels, or none. */
    public List<String> order(String name) {
        return orders.getOrDefault(header(name), List.of());
    }

    public void note(String text) {
        notes.add(text);
    }

    /** Returns what the user may want to know about how the columns were taken. */
    public Set<String> notes() {
        return notes;
    }

    public void warn(String text) {
        warnings.add(text);
    }

    public Set<String> warnings() {
        return warnings;
    }

    public boolean isLegacy() {
        return legacy;
    }

    public Table table() {
        return table;
    }

    public Map<String, ValueKind> kinds() {
        return kinds;
    }

    /** Returns the kinds for new rows, whose cells may all be numbers where the fitted ones were text. */
    Map<String, ValueKind> learntKinds() {
        Map<String, ValueKind> learnt = new HashMap<>(kinds);
        learnt.replaceAll(
                (name, kind) -> !legacy && kind.isText() && hasSpeltText(column(name)) ? ValueKind.WRITTEN : kind);
        return learnt;
    }

    private static boolean hasSpeltText(Column column) {
        return !column.isNumeric() && column.asWritten().isPresent();
    }

    public ValueKind kind(String name) {
        return kinds.computeIfAbsent(name, key -> {
            ValueKind stated = declared.get(header(key));
            return stated == null ? infer(column(key)) : stated;
        });
    }

    /** Returns a column as the argument of a function. */
    public ExprValue value(String name) {
        ValueKind kind = kind(name);
        if (kind == ValueKind.LOGICAL) {
            return ExprValue.of(kind, true, numbers(name));
        }
        Column labels = labels(name);
        double[][] columns = labels.isNumeric() ? new double[][] {numbers(name)} : new double[0][];
        return new ExprValue(kind, true, columns, labels, ExprValue.Traits.NONE).ordered(order(name));
    }

    /** Returns numbers or truth values, with NaN for a missing cell. Any other cell is refused. */
    public double[] numbers(String name) {
        if (kind(name) != ValueKind.LOGICAL) {
            return table.numbers(header(name));
        }
        Column column = column(name);
        double[] values = new double[column.size()];
        for (int row = 0; row < values.length; row++) {
            String text = column.text(row);
            if (!text.isEmpty() && !TRUE.contains(text) && !FALSE.contains(text)) {
                throw table.refuse(row, header(name), "is neither TRUE nor FALSE.");
            }
            double truth = TRUE.contains(text) ? 1 : 0;
            values[row] = text.isEmpty() ? Double.NaN : truth;
        }
        return values;
    }

    public Column labels(String name) {
        ValueKind kind = kind(name);
        return labels.computeIfAbsent(name, key -> asLabels(column(key), kind));
    }

    private Column asLabels(Column column, ValueKind kind) {
        if (kind == ValueKind.WRITTEN) {
            return NumberLabels.spelt(column);
        }
        // New rows may bring a twin of a fitted label.
        Optional<Column> apart =
                fitted && !legacy && kind != ValueKind.NUMBER ? NumberLabels.withTwinsApart(column) : Optional.empty();
        return apart.orElseGet(() -> kind.isText() ? column.asText() : column);
    }

    /** Refuses a column of text that was probably meant as numbers, and would silently become a factor. */
    void refuseMistypedNumbers(String name) {
        if (kind(name) != ValueKind.TEXT) {
            return;
        }
        Column column = column(name);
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
                            + " with {decimal = comma} or {decimal = point}"
                    : "is not a number, though nearly all of the column is. Correct it";
            throw table.refuse(
                    first, header(name), fault + (fitted ? "." : ", or if it holds labels, " + declareFactor(name)));
        }
    }

    /** Ends a sentence with the advice to declare a column. */
    public static String declareFactor(String name) {
        return "declare the column a factor ({factor = " + name + "}).";
    }

    private static ValueKind infer(Column column) {
        if (column.isNumeric()) {
            return ValueKind.NUMBER;
        }
        boolean onlyF = true;
        for (int row = 0; row < column.size(); row++) {
            String text = column.text(row);
            if (!text.isEmpty() && !TRUE.contains(text) && !FALSE.contains(text)) {
                return ValueKind.TEXT;
            }
            onlyF &= text.isEmpty() || text.equals("F");
        }
        return onlyF ? ValueKind.TEXT : ValueKind.LOGICAL;
    }
}
