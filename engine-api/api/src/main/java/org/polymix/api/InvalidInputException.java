package org.polymix.api;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The data, the model or an option cannot be used as given. The message names the cause and the way out. */
public class InvalidInputException extends PolymixException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception whose message names the cause. */
    public InvalidInputException(String message) {
        super(message);
    }

    /** Creates an exception that wraps a lower-level one. */
    public InvalidInputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Refuses a name that is not among the known ones, with the nearest of them and a list. */
    public static InvalidInputException unknown(String kind, String name, Collection<String> known) {
        return new InvalidInputException(Spelling.unknown(kind, name, known));
    }
}
