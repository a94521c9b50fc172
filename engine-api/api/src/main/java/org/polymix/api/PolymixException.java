package org.polymix.api;

import org.jspecify.annotations.Nullable;

/** The root of the exceptions that Polymix throws on purpose. Its message is written for the end user. */
public class PolymixException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception whose message names the cause. */
    public PolymixException(String message) {
        super(message);
    }

    /** Creates an exception that wraps a lower-level one. */
    public PolymixException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
