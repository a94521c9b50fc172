package org.polymix.api.fit;

/** An estimate with confidence limits. A limit may be infinite, and is NaN if it could not be found. */
public interface Interval extends Estimate {
    /** Returns the lower limit. */
    double lower();

    /** Returns the upper limit. */
    double upper();
}
