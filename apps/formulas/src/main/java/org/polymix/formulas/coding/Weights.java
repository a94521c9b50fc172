package org.polymix.formulas.coding;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Observations;
import org.polymix.files.Numbers;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.syntax.Expr;

/** What a column of weights means besides weighing: a zero leaves its row out, and beside a proportion it is trials. */
final class Weights {
    /** How far the product of a proportion and its trials may be from a count without remark. */
    private static final double UNREMARKED = 1e-3;

    private Weights() {}

    /** Returns those of a frame's rows in its table whose weight is not zero. */
    static int[] weighed(Expr column, ModelFrame frame, String response, Consumer<String> warnings) {
        double[] weights = frame.numbers(column);
        int[] rows = frame.rows();
        int[] kept = IntStream.range(0, rows.length)
                .filter(row -> weights[row] != 0)
                .map(row -> rows[row])
                .toArray();
        if (kept.length == 0) {
            throw new InvalidInputException(frame.table().name() + " has no rows for '" + response
                    + "': every weight in '" + column.title() + "' is zero. Check the column.");
        }
        int count = rows.length - kept.length;
        if (count > 0) {
            warnings.accept(count + " of " + frame.table().rows() + " rows " + (count == 1 ? "was" : "were")
                    + " left out of '" + response + "' for a weight of zero.");
        }
        return kept;
    }

    /** Tells whether some value lies strictly between 0 and 1. */
    static boolean hasProportions(Observations y) {
        return !y.hasTrials() && IntStream.range(0, y.size()).anyMatch(row -> y.value(row) > 0 && y.value(row) < 1);
    }

    /** Returns proportions as successes out of trials. They may have been rounded to the decimals that they show. */
    static Observations successes(Observations shares, double[] weights, Consumer<String> warnings) {
        int decimals = IntStream.range(0, shares.size())
                .map(row -> BigDecimal.valueOf(shares.value(row))
                        .stripTrailingZeros()
                        .scale())
                .max()
                .orElse(0);
        double rounding = 0.5 * Math.pow(10, -decimals);
        double[] trials = Arrays.stream(weights).map(Math::rint).toArray();
        double[] counts = new double[trials.length];
        int rounded = 0;
        for (int row = 0; row < counts.length; row++) {
            if (shares.value(row) < 0 || shares.value(row) > 1) {
                throw shares.refuse(row, "is not a proportion from 0 to 1, as others are. Correct it.");
            }
            double product = shares.value(row) * trials[row];
            counts[row] = Math.rint(product);
            double gap = Math.abs(product - counts[row]);
            if (trials[row] < 1
                    || Math.abs(weights[row] - trials[row]) > UNREMARKED
                    || gap > UNREMARKED + rounding * trials[row]) {
                throw shares.refuse(
                        row,
                        "is not a whole number of successes out of " + Numbers.format(weights[row])
                                + " trials. The weights of a proportion must be its numbers of trials.");
            }
            rounded += gap > UNREMARKED ? 1 : 0;
        }
        if (rounded > 0) {
            warnings.accept("In " + rounded + " of " + counts.length + " rows, '" + shares.name() + "' times its trials"
                    + " was rounded to the nearest count. To be exact, write cbind(successes, failures).");
        }
        return shares.withValues(counts).withTrials(trials);
    }
}
