package org.polymix.valueadded;

/** Where the variance of one year's scores comes from. The shares sum to 1. Polymix alone implements this. */
public interface VarianceShares {
    /** Returns the year. */
    String year();

    /** Returns the variance of a score around its fixed part, for a student who had a teacher in every year. */
    double total();

    /** Returns the share of that year's teachers. */
    double current();

    /** Returns the share of the earlier teachers. */
    double earlier();

    /** Returns the share of the student, the residual and any other random term. */
    double rest();
}
