package org.polymix.inference.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.polymix.api.fit.Alias;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Response;
import org.polymix.inference.fitted.EstimableFunctions;
import org.polymix.inference.fitted.FittedResponse;
import org.polymix.inference.fitted.FixedColumns;

/** Which new rows a fit can predict, given its dropped columns and its separation. */
final class RowEstimability {
    /** A probability or a mean count this near its bound is on its way there. Fitted rows are far nearer. */
    private static final double CERTAIN = 1e-4;

    private static final int MOST_NAMED = 5;

    /** What the data say of a row. */
    enum State {
        ESTIMABLE,
        /** The prediction is a bound of its range, and η is infinite. */
        LIMIT,
        /** The row lies outside the row space of the fitted X. */
        ALIASED,
        /** It depends on infinite estimates, and is not seen to tend to a bound. */
        UNDETERMINED
    }

    private final Response design;
    private final FittedResponse response;
    private final boolean link;
    private final List<String> columns;
    private final EstimableFunctions limit;

    /** The index among the estimates of each column, or −1, and of each of the family's parameters. */
    private final int[] places;

    private final int[] familyPlaces;
    private final int estimates;
    private final State[] states;

    /** @param etas each row's η, with and without the predicted effects */
    RowEstimability(
            Fit fit, FittedResponse response, List<Alias> aliases, Response design, boolean link, double[]... etas) {
        this.design = design;
        this.response = response;
        this.link = link;
        columns = FixedColumns.withIntercept(design);
        List<Estimate> all = fit.estimates();
        estimates = all.size();
        places = FixedColumns.places(columns, response.fitted, all);
        familyPlaces = response.fitted.familyParameters().stream()
                .mapToInt(all::indexOf)
                .toArray();
        limit = EstimableFunctions.ofLimit(fit);
        EstimableFunctions span = EstimableFunctions.ofRows(aliases, columns);
        states = new State[design.rows()];
        Arrays.setAll(states, row -> {
            if (!span.isComplete() && !span.isEstimable(dense(row))) {
                return State.ALIASED;
            }
            return limit.isComplete()
                    ? State.ESTIMABLE
                    : Arrays.stream(etas)
                            .map(eta -> inLimit(row, eta[row]))
                            .filter(state -> state != State.UNDETERMINED)
                            .findFirst()
                            .orElse(State.UNDETERMINED);
        });
    }

    /** Leaves out further rows, as lying outside the row space of a fitted design. */
    void exclude(IntPredicate aliased) {
        IntStream.range(0, states.length).filter(aliased).forEach(row -> states[row] = State.ALIASED);
    }

    State of(int row) {
        return states[row];
    }

    boolean isEmpty(int row) {
        return states[row] == State.ALIASED || states[row] == State.UNDETERMINED;
    }

    /** @param rows the table's row for each of the design's */
    List<String> warnings(int[] rows) {
        List<String> warnings = new ArrayList<>();
        listed(State.ALIASED, rows)
                .ifPresent(list -> warnings.add("The prediction is not estimable, and is left empty, in " + list
                        + ": the fitted data had no such combination of predictors, as in an empty cell of an"
                        + " interaction."));
        listed(State.UNDETERMINED, rows)
                .ifPresent(list -> warnings.add("The prediction is not estimable, and is left empty, in " + list
                        + ": it depends on estimates that separation makes infinite."));
        listed(State.LIMIT, rows)
                .ifPresent(list -> warnings.add("The prediction is a limit, with no standard error, in " + list
                        + ": separation makes the linear predictor infinite there."));
        return warnings;
    }

    private Optional<String> listed(State state, int[] rows) {
        List<String> found = IntStream.range(0, rows.length)
                .filter(row -> states[row] == state)
                .mapToObj(row -> Integer.toString(rows[row] + 1))
                .toList();
        int shown = Math.min(found.size(), MOST_NAMED);
        return Optional.of((shown == 1 ? "row " : "rows ")
                        + String.join(", ", found.subList(0, shown))
                        + (shown < found.size() ? " and " + (found.size() - shown) + " more" : ""))
                .filter(text -> shown > 0);
    }

    private double[] dense(int row) {
        return FixedColumns.denseRow(design.fixed(), row, columns.size());
    }

    private State inLimit(int row, double eta) {
        double[] values = dense(row);
        double[] weights = new double[estimates];
        IntStream.range(0, values.length).filter(j -> places[j] >= 0).forEach(j -> weights[places[j]] = values[j]);
        if (response.isOrdinal()) {
            return ordinal(response.at(row), weights, eta);
        }
        if (limit.isEstimable(weights)) {
            return State.ESTIMABLE;
        }
        FittedResponse fitted = response.at(row);
        double mean = fitted.plainMean(eta);
        Bounds range = response.range();
        // A column may hold the mean at a floor within its range.
        boolean flat = FittedResponse.hasColumns(response.family)
                && Math.abs(fitted.plainMean(eta + Math.copySign(1, eta)) - mean) < CERTAIN;
        return flat || Math.abs(mean - range.lower()) < CERTAIN || Math.abs(mean - range.upper()) < CERTAIN
                ? State.LIMIT
                : State.UNDETERMINED;
    }

    /** Each cumulative probability depends on η less its threshold, which may be finite though neither is. */
    private State ordinal(FittedResponse fitted, double[] weights, double eta) {
        int cuts = response.fitted.categories().size() - 1;
        int infinite = 0;
        int passed = 0;
        double below = 0;
        for (int j = 0; j < cuts; j++) {
            double[] difference = weights.clone();
            if (j < familyPlaces.length) {
                difference[familyPlaces[j]] = -1;
            }
            below += fitted.probability(j, eta);
            if (!limit.isEstimable(difference)) {
                infinite++;
                passed += below < CERTAIN ? 1 : 0;
                if (!(below < CERTAIN || below > 1 - CERTAIN)) {
                    return link && limit.isEstimable(weights) ? State.ESTIMABLE : State.UNDETERMINED;
                }
            }
        }
        if (!link) {
            return infinite == cuts ? State.LIMIT : State.ESTIMABLE;
        }
        boolean extreme = infinite == cuts
                && passed % cuts == 0
                && IntStream.of(familyPlaces).noneMatch(limit::isUndetermined);
        return limit.isEstimable(weights) ? State.ESTIMABLE : extreme ? State.LIMIT : State.UNDETERMINED;
    }
}
