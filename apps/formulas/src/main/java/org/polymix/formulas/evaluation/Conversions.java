package org.polymix.formulas.evaluation;

import java.util.List;
import java.util.Map;

/**
 * What evaluating a response's expressions learnt from its table, so that other rows can be evaluated alike. Before a
 * fit it holds what the user declared.
 *
 * @param kinds how each column was taken
 * @param constants the means, knots or breaks of each call that has any, by the call's text
 * @param levels the labels that each call depends on, by its text; before a fit, each column's declared order
 * @param fitted whether the learning is over
 * @param legacy whether the rules are those of a fit that was saved before release 0.3.0. By them, labels that are
 *     equal as numbers are one, a level with no rows leaves no gap, and {@code as.numeric} does not know dates
 */
public record Conversions(
        Map<String, ValueKind> kinds,
        Map<String, List<Double>> constants,
        Map<String, List<String>> levels,
        boolean fitted,
        boolean legacy) {
    public Conversions {
        kinds = Map.copyOf(kinds);
        constants = Map.copyOf(constants);
        levels = Map.copyOf(levels);
    }
}
