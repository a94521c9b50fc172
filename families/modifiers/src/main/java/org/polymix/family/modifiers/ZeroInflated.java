package org.polymix.family.modifiers;

import java.util.Optional;
import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Modifier;
import org.polymix.api.spi.Support;

/** Adds structural zeros. A family that has no zeros of its own becomes a hurdle model. */
public final class ZeroInflated implements Modifier {

    @Override
    public String name() {
        return "zero-inflated";
    }

    @Override
    public String description() {
        return "A structural zero with the probability zero, and otherwise a draw from the family";
    }

    @Override
    public Family apply(Family family) {

        if (family.support() == Support.CATEGORIES) {
            throw new InvalidInputException("The family " + family.name() + " cannot be zero-inflated, since its lowest"
                    + " category already has a probability of its own. Leave the zero inflation out.");
        }
        return new ZeroInflatedFamily(family);
    }

    @Override
    public Optional<String> structuralZero() {
        return Optional.of("zero");
    }
}
