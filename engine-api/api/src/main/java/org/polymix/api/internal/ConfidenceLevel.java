package org.polymix.api.internal;

import org.polymix.api.InvalidInputException;

/** The one check of a confidence level. */
public final class ConfidenceLevel {
    private ConfidenceLevel() {}

    /** Refuses a level that is no probability. */
    public static void require(double level) {
        require("The confidence level", level);
    }

    /** Refuses a level that is no probability, under the name by which the user gave it. */
    public static void require(String name, double level) {
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException(name + " must lie between 0 and 1, as 0.95 does, but it is " + level + ".");
        }
    }
}
