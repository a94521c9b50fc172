package org.polymix.verification;

import java.util.Optional;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;

/** A model of the sweep, and what its kind of data lets one know about the right answer. */
interface Trial {
    RandomModel model();

    /** Returns what is wrong with a fit of the model that claims to have converged. */
    default Optional<String> fault(Fit fit) {
        return Optional.empty();
    }

    /** Tells whether R should fit the model too. */
    default boolean hasPeers() {
        return model().plain();
    }

    /** Fits a model to compare with. One that is refused or does not converge proves nothing. */
    static Optional<Fit> witness(RandomModel model) {
        try {
            return Optional.of(model.fit()).filter(Fit::converged);
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }
}
