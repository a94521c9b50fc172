package org.polymix.api.fit;

/** An importance-sampling estimate of the true log-likelihood at a fit's estimates. */
public interface LikelihoodEstimate {
    /** Returns the estimate, with every constant. */
    double value();

    /** Returns its Monte Carlo standard error. */
    double standardError();

    /** Returns the effective number of draws, in the worst of the model's independent parts. */
    double effectiveSize();

    /** Tells whether there are enough effective draws, 100, to trust the estimate and its error. */
    default boolean isReliable() {
        return effectiveSize() >= 100;
    }
}
