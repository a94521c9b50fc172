package com.example.plugins;

import java.util.Map;
import java.util.Set;
import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Modifier;
import org.polymix.api.spi.Support;

/** Counts that begin at a known minimum, such as the people in a household. The family describes the excess. */
public final class Shifted implements Modifier {
    private final int minimum;

    /** The minimum is 1 unless it is set. */
    public Shifted() {
        this(1);
    }

    private Shifted(int minimum) {
        this.minimum = minimum;
    }

    @Override
    public String name() {
        return "shifted";
    }

    @Override
    public Set<String> settings() {
        return Set.of("minimum");
    }

    @Override
    public Modifier withSettings(Map<String, String> values) {
        String value = values.getOrDefault("minimum", "1");
        if (!value.matches("[0-9]{1,9}")) {
            throw new InvalidInputException("The minimum must be a count, not '" + value + "'.");
        }
        return new Shifted(Integer.parseInt(value));
    }

    @Override
    public Family apply(Family family) {
        if (family.support() != Support.COUNTS) {
            throw new InvalidInputException("Only counts can be shifted, not the family " + family.name() + ".");
        }
        return new ShiftedFamily(family, minimum);
    }
}
