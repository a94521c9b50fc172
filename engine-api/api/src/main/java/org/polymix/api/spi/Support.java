package org.polymix.api.spi;

import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Observations;

/** The values that a response can take. */
public enum Support {
    /** Any number. */
    REAL,
    /** Numbers above zero. */
    POSITIVE,
    /** 0, 1, 2 and so on. */
    COUNTS,
    /** Successes out of trials. With one trial these are 0 and 1, or two labels of which the second is a success. */
    SUCCESSES,
    /** Ordered categories, which the family sees as 0, 1, 2 and so on. */
    CATEGORIES;

    /**
     * Checks observations against this support, and returns them as the family's density takes them.
     *
     * @throws InvalidInputException at the first value that lies outside
     */
    public Observations code(Observations observations, String family) {
        return SupportCoding.code(this, bounds(), false, observations, family);
    }

    Bounds bounds() {
        return this == POSITIVE ? Bounds.POSITIVE : Bounds.NONE;
    }

    boolean isContinuous() {
        return this == REAL || this == POSITIVE;
    }
}
