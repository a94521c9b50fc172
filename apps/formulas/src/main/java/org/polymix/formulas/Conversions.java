package org.polymix.formulas;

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
 */
record Conversions(
        Map<String, ValueKind> kinds,
        Map<String, List<Double>> constants,
        Map<String, List<String>> levels,
        boolean fitted) {
    Conversions {
        kinds = Map.copyOf(kinds);
        constants = Map.copyOf(constants);
        levels = Map.copyOf(levels);
    }
}
