package org.polymix.api.fit;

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
}
