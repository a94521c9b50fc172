package org.polymix.formulas;

import java.util.List;
import java.util.Map;

/**
 * What evaluating a response's expressions learnt from its table, so that other rows can be evaluated alike.
 *
 * @param kinds how each column was taken
 * @param constants the constants of each call of {@code scale} and {@code poly}, by the call's text
 */
record Conversions(Map<String, Kind> kinds, Map<String, List<Double>> constants) {
    Conversions {
        kinds = Map.copyOf(kinds);
        constants = Map.copyOf(constants);
    }
}
