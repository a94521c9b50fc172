package org.polymix.sparse;

/** A pivot was not positive and finite. Line searches expect this, so it carries no stack trace. */
public final class NotPositiveDefiniteException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public NotPositiveDefiniteException() {
        super("The matrix is not positive definite", null, false, false);
    }
}
