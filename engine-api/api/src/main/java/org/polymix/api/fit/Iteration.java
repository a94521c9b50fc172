package org.polymix.api.fit;

/** One step on the way to the estimates. */
public interface Iteration {
    /** Returns the method being solved, which may be a cheaper one that supplies the start. */
    String method();

    /** Returns the step's number within that method; 0 is the start. */
    int number();

    /** Returns the kind of step, such as {@code EM} or {@code Newton}. */
    String step();

    /** Returns the log-likelihood that the method works with, after the step. */
    double logLik();

    /** Returns S′I⁻¹S for the score S: about the squared distance to the solution, in standard errors. */
    double distance();
}
