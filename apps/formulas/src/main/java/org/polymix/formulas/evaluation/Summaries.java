package org.polymix.formulas.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.polymix.formulas.syntax.Expr;

/** The functions that reduce a column to a few numbers. They see all rows, even those that the fit leaves out. */
public final class Summaries {
    /** The summaries that are of the same kind as their values, so that of dates they are dates. */
    private static final Set<String> LOCATIONS = Set.of("mean", "median", "min", "max", "range", "quantile");

    private Summaries() {}

    /** Returns a summary of the fitted rows. */
    static ExprValue of(Invocation call, UnaryOperator<double[]> summary) {
        ExprEvaluator evaluator = call.evaluator();
        List<Expr> arguments = call.has("x") ? List.of(call.required("x")) : call.rest();
        if (call.has("x") && call.hasRest()) {
            throw call.refuse("it takes one column, and na.rm by name.");
        }
        double[] learnt = call.learn(() -> summary.apply(arguments.stream()
                .flatMapToDouble(argument -> present(call, argument))
                .toArray()));
        return ExprValue.constant(learnt)
                .dated(LOCATIONS.contains(call.call().name())
                        && evaluator.numeric(arguments.get(0)).traits().date());
    }

    private static DoubleStream present(Invocation call, Expr argument) {
        ExprValue value = call.evaluator().numeric(argument);
        for (int row = 0; row < value.size() && !call.flag("na.rm", false); row++) {
            if (Double.isNaN(value.at(row))) {
                String place = value.perRow()
                        ? " at " + call.evaluator().cells().table().place(row)
                        : "";
                throw call.refuse(argument.text() + " has no value" + place
                        + ", so the result has none. Add na.rm = TRUE to use the other rows.");
            }
        }
        return Arrays.stream(value.numbers()).filter(x -> !Double.isNaN(x));
    }

    static ExprValue quantile(Invocation call) {
        double[] shares = call.has("probs") ? call.numbers("probs") : ListFunctions.spaced(0, 1, 5);
        if (Arrays.stream(shares).anyMatch(share -> share < 0 || share > 1)) {
            throw call.refuse("'probs' must lie between 0 and 1.");
        }
        return of(call, x -> quantiles(x, shares));
    }

    /** Interpolates between the sorted values, the first of which is the quantile 0 and the last the quantile 1. */
    static double[] quantiles(double[] values, double... shares) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] quantiles = new double[shares.length];
        Arrays.fill(quantiles, Double.NaN);
        for (int k = 0; k < shares.length && sorted.length > 0; k++) {
            double rank = 1 + (sorted.length - 1) * shares[k];
            double below = sorted[(int) Math.floor(rank) - 1];
            double above = sorted[(int) Math.ceil(rank) - 1];
            quantiles[k] = below == above ? below : (1 - rank % 1) * below + rank % 1 * above;
        }
        return quantiles;
    }

    /** A second pass removes the rounding of the first, so that a constant column is centred to exactly zero. */
    public static double mean(double[] x) {
        double rough = Arrays.stream(x).average().orElse(Double.NaN);
        return rough + Arrays.stream(x).map(v -> v - rough).average().orElse(0);
    }

    static double variance(double[] x) {
        double mean = mean(x);
        return Arrays.stream(x).map(v -> (v - mean) * (v - mean)).sum() / Math.max(0, x.length - 1);
    }
}
