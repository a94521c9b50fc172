package org.polymix.api;

/** The fit would need more memory than the process has. It is thrown before the memory is claimed. */
public final class ModelTooLargeException extends InvalidInputException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception whose message gives the figure and the way out. */
    public ModelTooLargeException(String message) {
        super(message);
    }
}
