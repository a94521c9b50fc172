package org.polymix.formulas.coding;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Support;
import org.polymix.files.Numbers;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.syntax.Expr;
import org.polymix.tables.Table;

/** Evaluates the left side of a formula. */
final class LeftSide {
    /** A count of failures that was computed may be this far below zero, relative to the successes. */
    private static final double ROUNDING = 1e-6;

    private static final int MOST_LISTED = 30;

    private LeftSide() {}

    static Observations evaluate(ResponseDraft response) {
        String name = response.name();
        Expr left = response.formula().response();
        ModelFrame frame = response.frame();
        Observations observations;
        if (left instanceof Expr.Call call && call.is("cbind")) {
            observations = counts(name, call, frame);
        } else {
            observations = switch (frame.checkedKind(left)) {
                case NUMBER, LOGICAL -> Observations.of(name, frame.numbers(left));
                case TEXT, LABEL, FACTOR, WRITTEN -> categories(name, left, response);
            };
        }
        Table table = frame.table();
        int[] lines = Arrays.stream(frame.rows()).map(table::line).toArray();
        // A table that was selected from another keeps that one's row numbers.
        return table.isFromFile()
                        || frame.size() < table.rows()
                        || IntStream.range(0, lines.length).anyMatch(row -> lines[row] != row + 1)
                ? observations.withLines(table.name(), lines)
                : observations;
    }

    private static Observations counts(String name, Expr.Call call, ModelFrame frame) {
        if (call.arguments().size() != 2) {
            throw new InvalidInputException(
                    "In " + call.text() + ": give two counts, as in cbind(successes, failures).");
        }
        double[] successes = frame.numbers(call.arguments().get(0));
        double[] trials = frame.numbers(call.arguments().get(1));
        for (int row = 0; row < trials.length; row++) {
            if (trials[row] < -ROUNDING * Math.max(1, successes[row])) {
                throw frame.undefined(call.arguments().get(1), row, "a negative number of failures");
            }
            trials[row] += successes[row];
        }
        return Observations.of(name, successes).withTrials(trials);
    }

    private static Observations categories(String name, Expr left, ResponseDraft response) {
        ModelFrame frame = response.frame();
        List<String> present = frame.labels(left).levels();
        List<String> declared = frame.order(left).orElse(present);
        // A lone label keeps its declared place, or a binary response of successes would be read as failures.
        List<String> levels = present.size() > 1 ? present : declared;
        if (levels.size() < declared.size()) {
            List<String> unused =
                    declared.stream().filter(level -> !present.contains(level)).toList();
            response.warn(
                    "Categories of '" + name + "' that no row has were dropped: " + String.join(", ", unused) + ".");
        }
        boolean ordered = frame.order(left).isPresent()
                || levels.stream().allMatch(level -> Double.isFinite(Numbers.parse(level)));
        if (!ordered && levels.size() > 2 && levels.size() <= MOST_LISTED && response.supports(Support.CATEGORIES)) {
            String order = ComponentAxis.column(left) + "=" + String.join(",", levels);
            throw new InvalidInputException("The categories of '" + name + "' are text, so their order is not known."
                    + " Give them from lowest to highest, as in {levels = "
                    + order + "}.");
        }
        if (levels.size() > 1 && (!ordered || response.isUnordered(left)) && response.supports(Support.CATEGORIES)) {
            response.warn("The categories of '" + name + "' have no stated order, and are taken in the order "
                    + String.join(" < ", levels)
                    + ". If that is not from lowest to highest, make the response an ordered factor, or give"
                    + " its {levels}.");
        }
        double[] values =
                Arrays.stream(frame.codes(left, levels)).asDoubleStream().toArray();
        return Observations.of(name, values).withCategories(levels, ordered);
    }
}
