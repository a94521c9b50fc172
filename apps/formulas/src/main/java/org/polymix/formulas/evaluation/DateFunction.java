package org.polymix.formulas.evaluation;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.format.SignStyle;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.polymix.formulas.syntax.Expr;
import org.polymix.tables.Column;
import org.polymix.tables.DateOrder;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Dates;

/** The function {@code as.Date}, which counts whole days since 1970-01-01. */
final class DateFunction {
    private static final Pattern FIELD = Pattern.compile("%.?|\\s+|[^%\\s]+");

    /** A year of two digits lies in the hundred years from this one. */
    private static final int FIRST_SHORT_YEAR = 1969;

    private DateFunction() {}

    static ExprValue asDate(Invocation call) {
        ExprValue x = call.value("x");
        if (x.traits().date()) {
            return x;
        }
        Optional<String> column = call.evaluator().column(call.required("x"));
        Column cells = column.map(call.evaluator().cells()::column).orElseGet(x::labels);
        double[] days;
        if (call.has("format")) {
            days = formatted(call, cells, x.perRow());
        } else if (x.kind() == ValueKind.NUMBER && cells.isNumeric() && (call.has("origin") || column.isEmpty())) {
            Expr origin = call.optional("origin").orElse(new Expr.Quoted("1970-01-01"));
            double first = call.evaluator()
                    .numeric(new Expr.Call("as.Date", List.of(""), List.of(origin)))
                    .at(0);
            days = Operations.map(x, ValueKind.NUMBER, day -> first + day).numbers();
        } else {
            days = recognised(call, x, column, cells);
        }
        return Operations.map(ExprValue.of(ValueKind.NUMBER, x.perRow(), days), ValueKind.NUMBER, Math::floor)
                .dated(true);
    }

    private static double[] recognised(Invocation call, ExprValue x, Optional<String> column, Column cells) {
        if (x.kind() == ValueKind.NUMBER
                && cells.isNumeric()
                && IntStream.range(0, cells.size())
                        .anyMatch(row -> !cells.isMissing(row) && Double.isNaN(cells.day(row)))) {
            throw call.refuse("these are plain numbers. Add origin = \"1970-01-01\" if they count days from then, or"
                    + " format = \"%Y%m%d\" if they spell dates.");
        }
        TableCells source = call.evaluator().cells();
        String name = column.map(source::header).orElse(call.required("x").text());
        Table table = x.perRow()
                ? source.table().with(name, cells)
                : Table.builder("In " + call.call().text()).column(name, cells).build();
        List<String> order = call.learnLabels(() ->
                Dates.of(table, name).order().map(DateOrder::name).stream().toList());
        Optional<DateOrder> learnt = Arrays.stream(DateOrder.values())
                .filter(candidate -> order.contains(candidate.name()))
                .findFirst();
        return Dates.of(table, name, learnt).days();
    }

    /** Reads each cell from its start, as R does. A cell that a workbook stores as a date needs no reading. */
    private static double[] formatted(Invocation call, Column cells, boolean perRow) {
        DateTimeFormatter formatter = formatter(call);
        double[] days = new double[cells.size()];
        for (int row = 0; row < days.length; row++) {
            days[row] = cells.day(row);
            if (Double.isNaN(days[row]) && !cells.isMissing(row)) {
                days[row] = parse(formatter, cells.text(row));
                if (Double.isNaN(days[row])) {
                    String place =
                            perRow ? " at " + call.evaluator().cells().table().place(row) : "";
                    throw call.refuse("the value '" + cells.text(row) + "'" + place
                            + " is not a date in this format. Correct the cell, or the format: %d is the day, %m the"
                            + " month, %b its name, %Y the year and %y its last two digits.");
                }
            }
        }
        return days;
    }

    /** Returns NaN for text that does not fit, or that goes on with a digit, as 2024 does under %y. */
    private static double parse(DateTimeFormatter formatter, String text) {
        ParsePosition position = new ParsePosition(0);
        try {
            long day = LocalDate.from(formatter.parse(text, position)).toEpochDay();
            boolean cut = position.getIndex() < text.length() && Character.isDigit(text.charAt(position.getIndex()));
            return cut ? Double.NaN : (double) day;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static DateTimeFormatter formatter(Invocation call) {
        String format = call.text("format", "")
                .replace("%F", "%Y-%m-%d")
                .replace("%D", "%m/%d/%y")
                .replace("%T", "%H:%M:%S");
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
        Matcher fields = FIELD.matcher(format);
        while (fields.find()) {
            String field = fields.group();
            // Numbers that touch can be told apart only by their full widths.
            int least = format.matches(".*%[dmYyHMS]%[dmYyHMS].*") ? 2 : 1;
            switch (field) {
                case "%Y" -> builder.appendValue(ChronoField.YEAR, 4);
                case "%y" -> builder.appendValueReduced(ChronoField.YEAR, 2, 2, FIRST_SHORT_YEAR);
                case "%m" -> builder.appendValue(ChronoField.MONTH_OF_YEAR, least, 2, SignStyle.NOT_NEGATIVE);
                case "%d", "%e" -> builder.appendValue(ChronoField.DAY_OF_MONTH, least, 2, SignStyle.NOT_NEGATIVE);
                case "%j" -> builder.appendValue(ChronoField.DAY_OF_YEAR);
                case "%H", "%I" -> builder.appendValue(ChronoField.HOUR_OF_DAY, least, 2, SignStyle.NOT_NEGATIVE);
                case "%M" -> builder.appendValue(ChronoField.MINUTE_OF_HOUR, 2);
                case "%S" -> builder.appendValue(ChronoField.SECOND_OF_MINUTE, 2);
                case "%b", "%B", "%h" -> builder.appendPattern("[MMMM][MMM]");
                case "%a", "%A" -> builder.appendPattern("[EEEE][EEE]");
                case "%p" -> builder.appendPattern("['AM']['PM']");
                default -> {
                    if (field.startsWith("%")) {
                        throw call.refuse("'" + field + "' is not a field of a date. Use %d, %m, %b, %Y or %y.");
                    }
                    builder.appendLiteral(field);
                }
            }
        }
        return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
    }
}
