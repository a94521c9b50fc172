package org.polymix.checks;

/** Ends a check at its first failing case. */
final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Violation(String message) {
        super(message);
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new Violation(otherwise);
        }
    }

    static void requireClose(String what, double actual, double expected, double tolerance) {
        if (!Double.isFinite(actual) || !(Math.abs(actual - expected) <= tolerance)) {
            throw new Violation(what + " is " + actual + ", but should be " + expected + ".");
        }
    }
}
