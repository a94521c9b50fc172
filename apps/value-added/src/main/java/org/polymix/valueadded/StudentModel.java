package org.polymix.valueadded;

/** How a student's scores are correlated. More constants may be added. */
public enum StudentModel {
    /** By an unstructured residual covariance over the years. */
    RESIDUAL,
    /** By a random intercept, with one residual variance a year. */
    INTERCEPT
}
