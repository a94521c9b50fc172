package org.polymix.family.modifiers;

import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Modifier;

/** Lets a row say only that its response is at most y, or that it is above y. */
public final class Censored implements Modifier {

    @Override
    public String name() {
        return "censored";
    }

    @Override
    public String description() {
        return "Rows known only to be at most their value (left) or above it (right)";
    }

    @Override
    public Family apply(Family family) {

        if (!ModifiedFamily.isDiscrete(family)
                && family.columns().isEmpty()
                && family.tails().isEmpty()) {
            throw new InvalidInputException("The family " + family.name() + " cannot be censored, since it gives no"
                    + " distribution function. Choose another family, or have its plug-in implement tails().");
        }
        return new CensoredFamily(family);
    }
}
