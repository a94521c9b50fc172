package org.polymix.api.spi;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    /**
     * Returns the names of the settings that {@link #withSettings} takes, which a user gives as {@code --set
     * NAME=VALUE}.
     */
    default Set<String> settings() {
        return Set.of();
    }

    /**
     * Returns the modifier with those of its settings that were given, of which there is at least one.
     *
     * @throws InvalidInputException if a value cannot be used
     */
    default Modifier withSettings(Map<String, String> values) {
        throw new UnsupportedOperationException(name() + " declares settings, so it must override withSettings");
    }
}
