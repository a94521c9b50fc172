package org.polymix.api;

/** The fitting thread was interrupted. Its interrupt flag is still set. */
public final class FitCancelledException extends PolymixException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public FitCancelledException() {
        super("The fit was cancelled.");
    }
}
