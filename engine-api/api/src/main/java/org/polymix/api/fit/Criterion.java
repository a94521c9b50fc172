package org.polymix.api.fit;

/** What the covariance parameters are estimated by. */
public enum Criterion {
    /** Maximum likelihood. */
    ML,
    /** Restricted maximum likelihood: the fixed effects are integrated out under a flat prior. */
    REML
}
