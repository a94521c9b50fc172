package org.polymix.tables.internal;

import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.files.Numbers;
import org.polymix.tables.Column;
import org.polymix.tables.DateOrder;
import org.polymix.tables.Factor;
import org.polymix.tables.Table;

/** A column's labels as points in time: numbers, dates, or one word with a number, as in V1, V2, V10. */
public final class Timeline {
    private static final int MOST_LISTED = 20;
    private static final Pattern NUMBERED = Pattern.compile("(\\D*?)(-?)(\\d+(?:\\.\\d+)?)(\\D*?)s?");
    private static final Pattern RUN = Pattern.compile("\\d+|\\D+");

    private final List<String> labels;
    private final Map<String, Double> times = new HashMap<>();

    private Timeline(List<String> levels, double[] found) {
        boolean timed = Arrays.stream(found).filter(Double::isFinite).distinct().count() == levels.size();
        for (int k = 0; timed && k < found.length; k++) {
            times.put(levels.get(k), found[k]);
        }
        Comparator<String> order = timed ? Comparator.comparingDouble(this::time) : Timeline::compareNaturally;
        labels = levels.stream().sorted(order).toList();
    }

    /** Reads a column. Refuses dates that are ambiguous, mixed with other text, or spelt in two ways. */
    public static Timeline of(Table table, String column) {
        Factor factor = table.column(column).factor();
        List<String> levels = factor.levels();
        Dates dates = Dates.of(table, column);
        if (table.column(column).isNumeric() || !dates.holdsDates()) {
            return new Timeline(levels, numbers(levels));
        }
        double[] days = dates.levelDays();
        Map<Double, Integer> seen = new HashMap<>();
        for (int row = 0; row < table.rows(); row++) {
            int code = factor.code(row);
            int first = code < 0 ? code : seen.computeIfAbsent(days[code], day -> code);
            if (first != code) {
                throw table.refuse(row, column, "is the same date as '" + levels.get(first) + "'. Write both alike.");
            }
        }
        return new Timeline(levels, days);
    }

    /** Returns the time of each level of a column, on the axis of some known labels, or NaN if it has none there. */
    public static double[] extend(List<String> known, double[] knownTimes, Table table, String column) {
        List<String> levels = table.column(column).factor().levels();
        Table old = Table.builder(table.name())
                .column(column, Column.ofText(known.toArray(String[]::new)))
                .build();
        if (Dates.of(old, column).holdsDates()) {
            List<DateOrder> orders = Stream.of(DateOrder.values())
                    .filter(order -> Arrays.equals(
                            knownTimes,
                            known.stream()
                                    .mapToDouble(label -> Dates.parse(label, order))
                                    .toArray()))
                    .toList();
            return Dates.of(table, column, orders.size() == 1 ? Optional.of(orders.get(0)) : Optional.empty())
                    .levelDays();
        }
        if (areSerials(known, knownTimes) && Dates.of(table, column).holdsDates()) {
            return Dates.of(table, column).levelDays();
        }
        return levels.stream()
                .mapToDouble(label -> {
                    List<String> all = new ArrayList<>(known);
                    all.add(label);
                    double[] found = numbers(all);
                    return Arrays.equals(Arrays.copyOf(found, known.size()), knownTimes)
                            ? found[known.size()]
                            : Double.NaN;
                })
                .toArray();
    }

    /** Tells whether the labels are a workbook's serial numbers of these days, in either epoch. */
    private static boolean areSerials(List<String> labels, double[] days) {
        return Stream.of(LocalDate.of(1899, 12, 30), LocalDate.of(1904, 1, 1))
                .anyMatch(zero -> IntStream.range(0, days.length)
                        .allMatch(k -> Math.abs(Numbers.parse(labels.get(k)) + zero.toEpochDay() - days[k]) < 1e-4));
    }

    /** Returns the labels from first to last. Without times they are alphabetical, with digits taken as numbers. */
    public List<String> labels() {
        return labels;
    }

    /** Tells whether the labels say when they are. If not, their order is a guess. */
    public boolean hasTimes() {
        return !times.isEmpty();
    }

    /** Returns a label's number or day, or NaN. */
    public double time(String label) {
        return times.getOrDefault(label, Double.NaN);
    }

    /** Lists labels for a message. */
    public static String list(List<String> labels) {
        return String.join(", ", labels.subList(0, Math.min(MOST_LISTED, labels.size())))
                + (labels.size() > MOST_LISTED ? ", ..." : "");
    }

    /** Returns each label's number, if the labels differ in nothing else but case, spaces and a plural. */
    private static double[] numbers(List<String> labels) {
        double[] numbers = labels.stream().mapToDouble(Numbers::parse).toArray();
        if (Arrays.stream(numbers).allMatch(Double::isFinite)) {
            return numbers;
        }
        List<Matcher> parts = labels.stream()
                .map(label -> NUMBERED.matcher(label.toLowerCase(Locale.ROOT).replace('\u2212', '-')))
                .toList();
        boolean alike = parts.stream().allMatch(Matcher::matches)
                && parts.stream()
                                .map(part -> List.of(
                                        part.group(1).strip(), part.group(4).strip()))
                                .distinct()
                                .count()
                        == 1;
        // A dash in every label joins the word to its number, and is no sign.
        boolean signed = alike && parts.stream().anyMatch(part -> part.group(2).isEmpty());
        return parts.stream()
                .mapToDouble(
                        part -> alike ? Double.parseDouble((signed ? part.group(2) : "") + part.group(3)) : Double.NaN)
                .toArray();
    }

    private static int compareNaturally(String one, String other) {
        List<String> a = RUN.matcher(one).results().map(MatchResult::group).toList();
        List<String> b = RUN.matcher(other).results().map(MatchResult::group).toList();
        return IntStream.range(0, Math.min(a.size(), b.size()))
                .map(k -> isDigits(a.get(k)) && isDigits(b.get(k))
                        ? new BigInteger(a.get(k)).compareTo(new BigInteger(b.get(k)))
                        : String.CASE_INSENSITIVE_ORDER.compare(a.get(k), b.get(k)))
                .filter(sign -> sign != 0)
                .findFirst()
                .orElse(a.size() - b.size());
    }

    private static boolean isDigits(String run) {
        return run.charAt(0) >= '0' && run.charAt(0) <= '9';
    }
}
