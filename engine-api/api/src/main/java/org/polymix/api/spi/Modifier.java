package org.polymix.api.spi;

import java.util.Optional;
import org.polymix.api.InvalidInputException;

/** Turns any family that can bear it into another, as zero inflation does. It knows no family by name. */
public interface Modifier extends Plugin {
    /**
     * Returns the modified family. Its parameters begin with those of the given one, which is never Gaussian.
     *
     * @throws InvalidInputException if the family cannot bear it
     */
    Family apply(Family family);

    /** Returns the name of the parameter that is the chance of a structural zero, if it adds one. */
    default Optional<String> structuralZero() {
        return Optional.empty();
    }
}
