package org.polymix.api.spi;

/** The estimating equations of one method for one model. */
public interface Equations {
    /** Returns the score at the parameters that the workspace has just been given. */
    Score evaluate();

    /**
     * Tells whether the method treats the model as linear given its weights W. The fixed effects then have the
     * covariance (X′Var(y)⁻¹X)⁻¹, and the score is differenced in the other parameters only.
     */
    default boolean isLinear() {
        return false;
    }
}
