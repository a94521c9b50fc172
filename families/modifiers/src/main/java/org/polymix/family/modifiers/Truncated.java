package org.polymix.family.modifiers;

import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Modifier;
import org.polymix.api.spi.Support;

/** Leaves out the zeros of a family that has some. */
public final class Truncated implements Modifier {

    @Override
    public String name() {
        return "truncated";
    }

    @Override
    public String description() {
        return "The family given that the response is not zero";
    }

    @Override
    public Family apply(Family family) {

        if (family.support() != Support.COUNTS && !family.hasMassAtZero()) {
            throw new InvalidInputException("The family " + family.name() + " cannot be truncated, since "
                    + (ModifiedFamily.isDiscrete(family)
                            ? "it is not one of unbounded counts"
                            : "it gives an exact zero no probability")
                    + ". Leave the truncation out, or choose a family of counts.");
        }
        return new TruncatedFamily(family);
    }
}
