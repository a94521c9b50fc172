package org.polymix.api.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;

/** The observed values of one response, and where each came from. Immutable. */
public final class Observations {
    private final String name;
    private final double[] values;
    private final double @Nullable [] trials;
    private final List<String> categories;
    private final boolean ordered;
    private final Places places;

    private Observations(
            String name,
            double[] values,
            double @Nullable [] trials,
            List<String> categories,
            boolean ordered,
            Places places) {
        this.name = name;
        this.values = values;
        this.trials = trials;
        this.categories = categories;
        this.ordered = ordered;
        this.places = places;
    }

    /** Returns numeric observations. The name is the response's, and is unique within a model. */
    public static Observations of(String name, double... values) {
        double[] copy = Checks.finite("The values of '" + name + "'", values, values.length);
        return new Observations(name, copy, null, List.of(), false, new Places("row ", row -> row + 1));
    }

    /** Returns these observations as counts of successes out of the given numbers of trials. */
    public Observations withTrials(double... counts) {
        double[] copy = Checks.finite("The trials of '" + name + "'", counts, size());
        return new Observations(name, values, copy, categories, ordered, places);
    }

    /**
     * Returns these observations as labels: each value is an index into the categories.
     *
     * @param labels the categories
     * @param inOrder whether the user chose this order, as opposed to its being alphabetical
     */
    public Observations withCategories(List<String> labels, boolean inOrder) {
        Checks.distinct("category", labels);
        for (int i = 0; i < values.length; i++) {
            if (values[i] < 0 || values[i] >= labels.size() || values[i] != Math.rint(values[i])) {
                throw refuse(i, "is not an index into the " + labels.size() + " categories.");
            }
        }
        return new Observations(name, values, trials, List.copyOf(labels), inOrder, places);
    }

    /** Returns these observations with other values, and the same trials, categories and places. */
    public Observations withValues(double... others) {
        double[] copy = Checks.finite("The values of '" + name + "'", others, size());
        Observations plain = new Observations(name, copy, trials, List.of(), false, places);
        return categories.isEmpty() ? plain : plain.withCategories(categories, ordered);
    }

    /** Returns these observations with the file and line of each, for messages. */
    public Observations withLines(String file, int[] lines) {
        Checks.length("The line numbers of '" + name + "'", lines.length, size());
        int[] copy = lines.clone();
        return new Observations(
                name, values, trials, categories, ordered, new Places(file + ", line ", row -> copy[row]));
    }

    /** Returns the name of the response. */
    public String name() {
        return name;
    }

    /** Returns the number of rows. */
    public int size() {
        return values.length;
    }

    /** Returns a row's number, count of successes or category index. */
    public double value(int row) {
        return values[row];
    }

    /** Tells whether numbers of trials were given. */
    public boolean hasTrials() {
        return trials != null;
    }

    /** Returns a row's number of trials, which is 1 if none were given. */
    public double trials(int row) {
        return trials == null ? 1 : trials[row];
    }

    /** Returns the labels that the values index, or nothing if the values are numbers. */
    public List<String> categories() {
        return categories;
    }

    /** Tells whether the order of the categories was chosen by the user. */
    public boolean isOrdered() {
        return ordered;
    }

    /** Says where a row came from, such as {@code games.csv, line 12}. */
    public String place(int row) {
        return places.prefix() + line(row);
    }

    /** Returns a row's line in its file, or else its number, counted from 1. */
    public int line(int row) {
        return places.lines().applyAsInt(row);
    }

    /** Returns a row's value as the user would write it. */
    public String text(int row) {
        return categories.isEmpty()
                ? BigDecimal.valueOf(values[row]).stripTrailingZeros().toPlainString()
                : categories.get((int) values[row]);
    }

    /** Returns the exception that refuses a row. The reason completes "the value 3 of 'y' ...". */
    public InvalidInputException refuse(int row, String reason) {
        return new InvalidInputException(place(row) + ": the value " + text(row) + " of '" + name + "' " + reason);
    }

    private record Places(String prefix, IntUnaryOperator lines) {}
}
