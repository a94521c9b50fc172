package org.polymix.tables.internal;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.files.DateText;
import org.polymix.tables.Column;
import org.polymix.tables.DateOrder;
import org.polymix.tables.Factor;
import org.polymix.tables.Table;

/** A column read as dates: days since 1970-01-01, with fractions for times of day. */
public final class Dates {
    private final Table table;
    private final String column;
    private final Factor factor;

    /** The first row of each level. */
    private final int[] firstRows;

    /** The readings that make dates of the most levels, and differ from each other. */
    private final List<Reading> readings = new ArrayList<>();

    /** How many levels are dates in some order. */
    private final long dated;

    private final boolean orderMatters;

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Reading(DateOrder order, double[] days) {
        long count() {
            return Arrays.stream(days).filter(Double::isFinite).count();
        }
    }

    private Dates(Table table, String column, Optional<DateOrder> given) {
        this.table = table;
        this.column = column;
        factor = table.column(column).factor();
        firstRows = new int[factor.levels().size()];
        for (int row = table.rows() - 1; row >= 0; row--) {
            if (factor.code(row) >= 0) {
                firstRows[factor.code(row)] = row;
            }
        }
        List<Reading> all = Arrays.stream(DateOrder.values()).map(this::read).toList();
        dated = IntStream.range(0, firstRows.length)
                .filter(k -> all.stream().anyMatch(reading -> !Double.isNaN(reading.days[k])))
                .count();
        orderMatters = all.stream().anyMatch(reading -> !Arrays.equals(reading.days, all.get(0).days));
        given.ifPresentOrElse(order -> readings.add(read(order)), () -> keepBest(all));
    }

    /** Reads a column in the order that the table was given, or else in the one that its cells show. */
    public static Dates of(Table table, String column) {
        return of(table, column, Optional.empty());
    }

    /** Reads a column of new data. The order of the fitted data holds, unless the table was given its own. */
    public static Dates of(Table table, String column, Optional<DateOrder> learned) {
        return new Dates(table, column, table.dateOrder().or(() -> learned));
    }

    /** Writes the day in ISO form, without its time. */
    public static String format(double day) {
        return LocalDate.ofEpochDay((long) Math.floor(day)).toString();
    }

    /** Tells whether most of the distinct values are dates. Plain numbers are not. */
    public boolean holdsDates() {
        return 2 * dated > firstRows.length;
    }

    /** Tells whether the cells fit several orders, in which case {@link #days} refuses them. */
    public boolean isAmbiguous() {
        return readings.size() > 1;
    }

    /** Returns the order to keep for new data, or nothing if it is ambiguous or no cell depends on it. */
    public Optional<DateOrder> order() {
        return orderMatters && !isAmbiguous() ? Optional.of(readings.get(0).order) : Optional.empty();
    }

    /** Returns each row's days, with NaN for a missing cell. Refuses an ambiguous order, or a cell that is no date. */
    public double[] days() {
        double[] levels = levelDays();
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> factor.code(row) < 0 ? Double.NaN : levels[factor.code(row)])
                .toArray();
    }

    /** Returns the days of each level of the column's {@link Column#factor}. Refuses what {@link #days} does. */
    public double[] levelDays() {
        Reading best = readings.get(0);
        Optional<Integer> bad = IntStream.range(0, firstRows.length)
                .filter(k -> Double.isNaN(best.days[k]))
                .mapToObj(k -> firstRows[k])
                .min(Comparator.naturalOrder());
        if (bad.isPresent()) {
            throw notDate(bad.get(), best.order);
        }
        if (isAmbiguous()) {
            throw ambiguous(best.days, readings.get(1).days);
        }
        checkSwapped(best.days);
        return best.days.clone();
    }

    /**
     * A spreadsheet that imports dates in the wrong order swaps those whose day could be a month, and leaves the
     * others as text. The sign is that swapping back brings all the dates closer together.
     */
    private void checkSwapped(double[] days) {
        Column cells = table.column(column);
        double[] back = days.clone();
        int text = -1;
        for (int k = 0; orderMatters && k < days.length; k++) {
            LocalDate date = LocalDate.ofEpochDay((long) Math.floor(days[k]));
            boolean typed = !Double.isNaN(cells.day(firstRows[k]));
            if (typed != (date.getDayOfMonth() <= 12)) {
                return;
            }
            if (typed) {
                back[k] += (double) (LocalDate.of(date.getYear(), date.getDayOfMonth(), date.getMonthValue())
                                .toEpochDay()
                        - date.toEpochDay());
            } else {
                text = firstRows[k];
            }
        }
        if (text >= 0 && span(back) < span(days)) {
            throw table.refuse(
                    text,
                    column,
                    "is text among dates whose day and month the spreadsheet seems to have"
                            + " swapped. Import the column again, as text or in the right order.");
        }
    }

    private static double span(double[] days) {
        DoubleSummaryStatistics range =
                Arrays.stream(days).filter(Double::isFinite).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    private Reading read(DateOrder order) {
        Column cells = table.column(column);
        double[] days = new double[firstRows.length];
        for (int k = 0; k < days.length; k++) {
            double typed = cells.day(firstRows[k]);
            days[k] = Double.isNaN(typed) && !cells.isNumeric()
                    ? parse(factor.levels().get(k), order)
                    : typed;
        }
        return new Reading(order, days);
    }

    private void keepBest(List<Reading> all) {
        long most = all.stream().mapToLong(Reading::count).max().orElse(0);
        for (Reading reading : all) {
            // A short year seldom stands first, so that reading competes only if it brings the dates closer together.
            boolean unlikely = reading.order == DateOrder.YEAR_FIRST
                    && readings.stream().anyMatch(other -> span(other.days) <= span(reading.days));
            if (reading.count() == most
                    && !unlikely
                    && readings.stream().noneMatch(other -> Arrays.equals(other.days, reading.days))) {
                readings.add(reading);
            }
        }
    }

    private InvalidInputException notDate(int row, DateOrder order) {
        String text = table.column(column).text(row);
        Optional<DateOrder> other = Arrays.stream(DateOrder.values())
                .filter(candidate -> !Double.isNaN(parse(text, candidate)))
                .findFirst();
        Optional<DateOrder> whole = other.filter(candidate -> read(candidate).count() == firstRows.length);
        return table.refuse(
                row,
                column,
                (other.isPresent() ? "is not a date in the order " + order.label() + ". " : "is not a date. ")
                        + whole.map(found -> "Give {dates = " + found.label() + "}.")
                                .orElse("Write it as in 2024-03-31, or leave the cell empty if it is missing."));
    }

    private InvalidInputException ambiguous(double[] one, double[] other) {
        int level = IntStream.range(0, one.length)
                .filter(k -> one[k] != other[k])
                .boxed()
                .min(Comparator.comparingInt(k -> firstRows[k]))
                .orElseThrow();
        return table.refuse(
                firstRows[level],
                column,
                "is ambiguous: it may be " + format(one[level]) + " or " + format(other[level])
                        + ", and no other cell shows which is the day and which the month. Say which with "
                        + readings.stream()
                                .map(reading -> "{dates = " + reading.order.label() + "}")
                                .collect(Collectors.joining(" or "))
                        + ".");
    }

    static double parse(String text, DateOrder order) {
        return DateText.parse(
                text,
                switch (order) {
                    case DAY_FIRST -> DateText.First.DAY;
                    case MONTH_FIRST -> DateText.First.MONTH;
                    case YEAR_FIRST -> DateText.First.YEAR;
                });
    }
}
