package org.polymix.formulas.evaluation;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.polymix.formulas.syntax.Expr;
import org.polymix.tables.Column;
import org.polymix.tables.DateOrder;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Dates;

/**
 * Reads columns of dates as days since 1970, where a function needs their numbers. Text does so whenever it holds
 * dates. A workbook's dates have serial numbers too, and do so only where a term asks for a conversion.
 */
public final class ColumnDays {
    private static final Set<String> CONVERSIONS = Set.of("as.numeric", "as.double", "as.integer", "as.Date");

    private static final int SECONDS_A_DAY = 86_400;

    private final TableCells cells;
    private final boolean fitted;
    private final Map<String, List<Double>> shifts;
    private final Map<String, List<String>> orders;
    private final Map<String, Optional<ExprValue>> known = new HashMap<>();

    /** Takes an evaluator's numbers and labels, among which it keeps what new rows need. */
    ColumnDays(TableCells cells, boolean fitted, Map<String, List<Double>> shifts, Map<String, List<String>> orders) {
        this.cells = cells;
        this.fitted = fitted;
        this.shifts = shifts;
        this.orders = orders;
    }

    /** Returns what turns serial numbers into days, for a workbook's columns in the variables that convert. */
    public static Map<String, List<Double>> shifts(List<Expr> variables, Table table) {
        Map<String, List<Double>> shifts = new HashMap<>();
        for (Expr variable : variables) {
            // as.Date(date) finds the days itself, and leaves other terms as they are.
            boolean direct = variable.is("as.Date") && variable.children().get(0) instanceof Expr.Name;
            if (!direct && variable.calls().anyMatch(call -> CONVERSIONS.contains(call.name()))) {
                for (String name : variable.names()) {
                    TableCells.find(table, name)
                            .filter(Column::isNumeric)
                            .flatMap(ColumnDays::shift)
                            .ifPresent(shift -> shifts.put(key(name), List.of(shift)));
                }
            }
        }
        return shifts;
    }

    private static Optional<Double> shift(Column column) {
        return IntStream.range(0, column.size())
                .filter(row -> !column.isMissing(row))
                .mapToObj(row -> Math.rint(column.day(row) - column.number(row)))
                .findFirst()
                .filter(Double::isFinite);
    }

    /** Tells whether some term read a column as days. */
    public static boolean wereRead(Conversions learnt, String name) {
        return learnt.constants().containsKey(key(name)) || learnt.levels().containsKey(key(name));
    }

    /** Writes days as dates and times, which a fit of any source reads. */
    public static Column asText(double[] days) {
        return Column.ofText(Arrays.stream(days)
                .mapToObj(day -> LocalDateTime.ofEpochSecond(Math.round(day * SECONDS_A_DAY), 0, ZoneOffset.UTC))
                .map(DateTimeFormatter.ISO_LOCAL_DATE_TIME::format)
                .toArray(String[]::new));
    }

    private static String key(String name) {
        return ".days(" + name + ")";
    }

    /** Returns a column's days, if it counts as dates. */
    public Optional<ExprValue> of(String name) {
        return known.computeIfAbsent(
                name,
                key -> read(name)
                        .map(days -> ExprValue.of(ValueKind.NUMBER, true, days).dated(true)));
    }

    private Optional<double[]> read(String name) {
        Column column = cells.column(name);
        List<Double> shift = shifts.get(key(name));
        if (shift != null && column.isNumeric() && shift(column).isEmpty()) {
            return Optional.of(Arrays.stream(cells.numbers(name))
                    .map(serial -> serial + shift.get(0))
                    .toArray());
        }
        if (!fitted && !cells.isLegacy() && !column.isNumeric() && isMostlyText(column)) {
            Dates dates = Dates.of(cells.table(), cells.header(name));
            if (dates.holdsDates()) {
                orders.put(
                        key(name), dates.order().map(DateOrder::label).stream().toList());
            }
        }
        if (shift == null && !orders.containsKey(key(name))) {
            return Optional.empty();
        }
        Optional<DateOrder> order =
                orders.getOrDefault(key(name), List.of()).stream().findFirst().map(DateOrder::named);
        return Optional.of(Dates.of(cells.table(), cells.header(name), order).days());
    }

    /** Spares a column of measurements with one typo the search for dates. */
    private static boolean isMostlyText(Column column) {
        int balance = 0;
        for (int row = 0; row < column.size(); row++) {
            if (!column.isMissing(row)) {
                balance += Double.isNaN(column.number(row)) || !Double.isNaN(column.day(row)) ? 1 : -1;
            }
        }
        return balance > 0;
    }
}
