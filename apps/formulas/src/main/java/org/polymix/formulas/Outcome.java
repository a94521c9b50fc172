package org.polymix.formulas;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Observations;
import org.polymix.tables.Table;

/** Evaluates the left side of a formula. */
final class Outcome {
    private Outcome() {}

    static Observations evaluate(String name, Expr left, Frame frame, Consumer<String> warnings) {
        Observations observations;
        if (left instanceof Expr.Call call && call.is("cbind")) {
            observations = counts(name, call, frame);
        } else {
            observations = switch (frame.checkedKind(left)) {
                case NUMBER, LOGICAL -> Observations.of(name, frame.numbers(left));
                case TEXT, LABEL, FACTOR -> categories(name, left, frame, warnings);
            };
        }
        Table table = frame.table();
        return table.isFromFile() || frame.size() < table.rows()
                ? observations.withLines(
                        table.name(),
                        Arrays.stream(frame.rows()).map(table::line).toArray())
                : observations;
    }

    private static Observations counts(String name, Expr.Call call, Frame frame) {
        if (call.arguments().size() != 2) {
            throw new InvalidInputException(
                    "In " + call.text() + ": give two counts, as in cbind(successes, failures).");
        }
        double[] successes = frame.numbers(call.arguments().get(0));
        double[] trials = frame.numbers(call.arguments().get(1));
        for (int row = 0; row < trials.length; row++) {
            if (trials[row] < 0) {
                throw frame.undefined(call.arguments().get(1), row, "a negative number of failures");
            }
            trials[row] += successes[row];
        }
        return Observations.of(name, successes).withTrials(trials);
    }

    private static Observations categories(String name, Expr left, Frame frame, Consumer<String> warnings) {
        List<String> present = frame.labels(left).levels();
        List<String> declared = frame.order(left).orElse(present);
        // A lone label keeps its declared place, or a binary response of successes would be read as failures.
        List<String> levels = present.size() > 1 ? present : declared;
        if (levels.size() < declared.size()) {
            List<String> unused =
                    declared.stream().filter(level -> !present.contains(level)).toList();
            warnings.accept(
                    "Categories of '" + name + "' that no row has were dropped: " + String.join(", ", unused) + ".");
        }
        double[] values =
                Arrays.stream(frame.codes(left, levels)).asDoubleStream().toArray();
        return Observations.of(name, values)
                .withCategories(levels, frame.order(left).isPresent());
    }
}
