package org.polymix.formulas;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Components;
import org.polymix.files.Numbers;
import org.polymix.tables.Column;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Dates;
import org.polymix.tables.internal.Timeline;

/**
 * The values of a variable as the components of a covariance block.
 *
 * @param labels the values, in the order of the components
 * @param times their coordinates, or NaN where they have none
 */
record ComponentAxis(List<String> labels, List<Double> times) {
    /** Keeps the labels' order, and places those that are numbers. */
    static ComponentAxis plain(List<String> labels) {
        return new ComponentAxis(labels, labels.stream().map(Numbers::parse).toList());
    }

    /** Puts a variable's values in order of time if the structure depends on order, and otherwise keeps a factor's. */
    static ComponentAxis learn(Expr variable, String structure, String term, ResponseDraft response) {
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
                        + " give it with --levels " + column + "=FIRST,SECOND,... or use numbers or dates.");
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

    /** Returns components that lie at their times if each has its own. */
    static Components placed(List<String> names, List<Double> times) {
        double[] places = times.stream().mapToDouble(Double::doubleValue).toArray();
        boolean onAxis = places.length == names.size()
                && Arrays.stream(places).filter(Double::isFinite).distinct().count() == names.size();
        return onAxis ? Components.of(names).at(places) : Components.of(names);
    }

    /** Returns the name of the one column that a variable reads, or else its text. */
    static String column(Expr variable) {
        return variable.names().size() == 1 ? variable.names().iterator().next() : variable.title();
    }

    /** Returns the first row of each value of a variable, with the values under the name of {@link #column}. */
    static Table distinct(Expr variable, ModelFrame frame) {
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
