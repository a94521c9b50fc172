package org.polymix.api.fit;

import org.polymix.api.model.Bounds;

/** One estimated parameter, in the data's units. Its owner, predictor and term identify it, and give its name. */
public interface Estimate {
    /** Returns the name of the response or group that the parameter belongs to. */
    String owner();

    /** Returns the name that is printed, such as {@code theta: x}. */
    String name();

    /** Returns the further predictor that it is a coefficient of, such as {@code theta}. It is empty for any other. */
    default String predictor() {
        return "";
    }

    /** Returns its name within its predictor, such as {@code x}. */
    default String term() {
        return name();
    }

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
