package org.polymix.api.fit;

import org.polymix.api.model.Bounds;

/** One estimated parameter, in the data's units. */
public interface Estimate {
    /** Returns the name of the response or group that the parameter belongs to. */
    String owner();

    /** Returns the parameter's name. */
    String name();

    /** Returns the estimate. */
    double value();

    /** Returns the standard error, or NaN if there is none. */
    double standardError();

    /** Tells whether the parameter is known to be bounded below by zero, as a shape or a standard deviation is. */
    default boolean isPositive() {
        return false;
    }

    /** Returns the interval that the parameter is known to lie in. */
    default Bounds bounds() {
        return isPositive() ? Bounds.POSITIVE : Bounds.NONE;
    }
}
