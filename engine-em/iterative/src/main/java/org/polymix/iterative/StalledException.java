package org.polymix.iterative;

/** Conjugate gradients did not reach their tolerance. */
public final class StalledException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    StalledException(int steps) {
        super("conjugate gradients stall after " + steps + " steps", null, false, false);
    }
}
