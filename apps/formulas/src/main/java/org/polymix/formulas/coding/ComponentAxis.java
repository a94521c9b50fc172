package org.polymix.formulas.coding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Components;
import org.polymix.files.Numbers;
import org.polymix.formulas.evaluation.ExprEvaluator;
import org.polymix.formulas.evaluation.Labels;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.evaluation.ValueKind;
import org.polymix.formulas.syntax.Expr;
import org.polymix.tables.Column;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Dates;
import org.polymix.tables.internal.Timeline;

/**
 * The values of a variable as the components of a covariance block.
 *
 * @param labels the values, in the order of the components
 * @param times their coordinates, or NaN where they have none
 * @param positions their places among the levels of a factor, those with no rows too, or none for plain numbers
 */
public record ComponentAxis(List<String> labels, List<Double> times, List<Integer> positions) {
    ComponentAxis(List<String> labels, List<Double> times) {
        this(labels, times, List.of());
    }

    /** Keeps the labels' order, and places those that are numbers. */
    static ComponentAxis plain(List<String> labels) {
        return new ComponentAxis(labels, labels.stream().map(Numbers::parse).toList());
    }

    /** Puts a variable's values in order of time if the structure depends on order, and otherwise keeps a factor's. */
    static ComponentAxis learn(Expr variable, String structure, String term, ResponseDraft response) {
        ComponentAxis axis = inTime(variable, structure, term, response);
        ExprEvaluator evaluator = response.frame().evaluator();
        if (evaluator.cells().isLegacy() || evaluator.kind(variable) == ValueKind.NUMBER) {
            return axis;
        }
        List<String> declared = evaluator.order(variable).orElse(axis.labels);
        List<Integer> positions = axis.labels.stream().map(declared::indexOf).toList();
        if (declared.size() == axis.labels.size()) {
            return new ComponentAxis(axis.labels, axis.times, positions);
        }
        if (!response.abilities().dependsOnOrder(structure)) {
            return axis;
        }
        List<String> empty = new ArrayList<>(declared.subList(positions.get(0), positions.get(positions.size() - 1)));
        empty.removeAll(Set.copyOf(axis.labels));
        if (!empty.isEmpty()) {
            evaluator
                    .cells()
                    .note("In " + term + ", levels with no rows keep their places in the order: "
                            + Labels.listed(empty));
        }
        if (axis.times.stream().allMatch(Double::isFinite)) {
            return new ComponentAxis(axis.labels, axis.times, positions);
        }
        evaluator.levels().put(stepsKey(variable), declared);
        return new ComponentAxis(
                axis.labels, positions.stream().map(Integer::doubleValue).toList(), positions);
    }

    /** Returns the key under which a fit keeps all levels of a variable whose times are their positions. */
    public static String stepsKey(Expr variable) {
        return ".steps(" + variable.text() + ")";
    }

    private static ComponentAxis inTime(Expr variable, String structure, String term, ResponseDraft response) {
        ModelFrame frame = response.frame();
        ComponentAxis plain = plain(frame.labels(variable).levels());
        boolean declared = frame.order(variable).isPresent();
        if (plain.labels.size() < 2) {
            return plain;
        }
        if (plain.rises(1) || plain.rises(-1)) {
            // A workbook's serial numbers become days, so that new rows need not count from the same epoch.
            Column cells = frame.evaluator().labels(variable);
            int row = frame.rows()[0];
            double shift = plain.rises(1) ? Math.rint(cells.day(row) - cells.number(row)) : Double.NaN;
            return Double.isNaN(shift)
                    ? plain
                    : new ComponentAxis(
                            plain.labels,
                            plain.times.stream().map(time -> time + shift).toList());
        }
        if (!response.abilities().dependsOnOrder(structure)) {
            return plain;
        }
        String column = column(variable);
        Table table = distinct(variable, frame);
        String taken = "In " + term + ", '" + column + "' is taken in equal steps in the ";
        if (!declared) {
            Timeline line = Timeline.of(table, column);
            if (!line.hasTimes()) {
                response.warn(taken + "order " + Timeline.list(line.labels()) + ". If that is not the order of time,"
                        + " give it with {levels = " + column + "=FIRST,SECOND,...} or use numbers or dates.");
            }
            return on(line, line.labels());
        }
        try {
            Timeline line = Timeline.of(table, column);
            ComponentAxis axis = on(line, plain.labels);
            if (axis.rises(1)) {
                return axis;
            }
            if (line.hasTimes()) {
                response.warn(taken + "given order " + Timeline.list(plain.labels)
                        + ", which is not that of its values. Leave out its levels to go by the values.");
            }
        } catch (InvalidInputException unreadable) {
            if (Dates.of(table, column).isAmbiguous()) {
                response.warn(taken + "given order, since its dates are not clear. " + unreadable.getMessage());
            }
        }
        return new ComponentAxis(
                plain.labels, plain.labels.stream().map(label -> Double.NaN).toList());
    }

    /** Returns this axis followed by another. */
    ComponentAxis then(ComponentAxis next) {
        return new ComponentAxis(
                Stream.concat(labels.stream(), next.labels.stream()).toList(),
                Stream.concat(times.stream(), next.times.stream()).toList(),
                Stream.concat(positions.stream(), next.positions.stream()).toList());
    }

    /** Returns components that lie at their times and positions, if each has its own. */
    public Components components(List<String> names) {
        double[] places = times.stream().mapToDouble(Double::doubleValue).toArray();
        boolean onAxis = places.length == names.size()
                && Arrays.stream(places).filter(Double::isFinite).distinct().count() == names.size();
        Components components = onAxis ? Components.of(names).at(places) : Components.of(names);
        boolean rising = positions.size() == names.size()
                && IntStream.range(1, names.size()).allMatch(k -> positions.get(k) > positions.get(k - 1));
        return rising
                ? components.inPositions(
                        positions.stream().mapToInt(Integer::intValue).toArray())
                : components;
    }

    /** Returns the name of the one column that a variable reads, or else its text. */
    public static String column(Expr variable) {
        return variable.names().size() == 1 ? variable.names().iterator().next() : variable.title();
    }

    /** Returns the first row of each value of a variable, with the values under the name of {@link #column}. */
    public static Table distinct(Expr variable, ModelFrame frame) {
        Labels labels = frame.labels(variable);
        int[] rows = new int[labels.levels().size()];
        for (int row = frame.size() - 1; row >= 0; row--) {
            rows[labels.code(row)] = frame.rows()[row];
        }
        return frame.table()
                .select(rows)
                .with(column(variable), frame.evaluator().labels(variable).select(rows));
    }

    private static ComponentAxis on(Timeline line, List<String> labels) {
        return new ComponentAxis(labels, labels.stream().map(line::time).toList());
    }

    private boolean rises(int sign) {
        return IntStream.range(1, times.size()).allMatch(k -> sign * (times.get(k) - times.get(k - 1)) > 0);
    }
}
