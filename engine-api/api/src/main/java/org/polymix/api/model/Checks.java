package org.polymix.api.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.polymix.api.InvalidInputException;

/** The checks that the model's factories share. */
final class Checks {
    private Checks() {}

    static void length(String what, int length, int expected) {
        if (length != expected) {
            throw new InvalidInputException(what + ": there are " + length + ", but " + expected + " are needed.");
        }
    }

    /** Returns a copy of the values, once they are known to be finite and of the expected number. */
    static double[] finite(String what, double[] values, int expected) {
        length(what, values.length, expected);
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new InvalidInputException(what + ": value " + (i + 1) + " is " + values[i] + ".");
            }
        }
        return values.clone();
    }

    static void distinct(String kind, List<String> names) {
        Set<String> seen = new HashSet<>(2 * names.size());
        for (String name : names) {
            if (!seen.add(name)) {
                throw new InvalidInputException("The " + kind + " '" + name + "' appears twice.");
            }
        }
    }
}
