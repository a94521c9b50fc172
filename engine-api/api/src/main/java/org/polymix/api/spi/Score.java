package org.polymix.api.spi;

import org.jspecify.annotations.Nullable;
import org.polymix.api.model.SparseMatrix;

/**
 * Collects the score at one set of parameters. The score for Λ is gathered in a matrix S, and the engine applies the
 * chain rule. The symbols are those of {@link Workspace}. The engine implements this.
 */
public interface Score {
    /**
     * Adds the EM score for a posterior with mean ũ = û + δ and variance V, and predicts the effects by ũ. It adds X′e1
     * for β, Z′e1 ũ′ − Z′WZΛV to S, and all that the Gaussian responses contribute.
     *
     * @param rowScore e1, the expected d1 of each row
     * @param shift δ, or null for none
     */
    Score addPosterior(double[] rowScore, double @Nullable [] shift);

    /**
     * Does as {@link #addPosterior}, but to first order in δ, and predicts the effects by û. S gains Z′e1 û′ + Z′d1 δ′
     * − Z′WZΛV.
     */
    Score addLinearizedPosterior(double[] rowScore, double[] shift);

    /**
     * Changes the posterior's variance to V + ½ VΛ′KΛV.
     *
     * @param columns the effects on which K lives
     * @param curvature K among them, symmetric, one row after another
     */
    Score addVarianceCorrection(Workspace.Columns columns, double[] curvature);

    /**
     * Adds Σ (w0 g + w1 g′ + w2 g″) over the rows for each parameter φ of a family, where g = ∂d0/∂φ at η.
     *
     * @param eta each row's η
     * @param weights w0, and optionally w1 and w2, each over rows
     */
    Score addFamily(double[] eta, double[]... weights);

    /** Does as {@link #addFamily}, except that thresholds take w0 alone, as fixed effects do. */
    Score addFamilyWithFixedThresholds(double[] eta, double[]... weights);

    /** Adds X′ times a vector over rows to the score for β. */
    Score addFixed(double[] rowValues);

    /** Adds Z′M to S, where M is the derivative of an objective in the entries of ZΛ. */
    Score addLoadings(SparseMatrix derivative);

    /** Declares the score to be the gradient of this log-likelihood. Otherwise it is only solved for zero. */
    Score maximizing(double logLik);

    /**
     * Adds to the score in the engine's parameters, and to the log-likelihood that was declared. The solver takes such
     * a correction to hold only nearby, and looks for no other peak.
     */
    default Score correct(double[] score, double logLik) {
        throw new UnsupportedOperationException("correct");
    }

    /** Corrects the predicted effects and their variances by the posterior mean of {@link Draws#moments()}. */
    default Score predicting(double[] moments) {
        throw new UnsupportedOperationException("predicting");
    }
}
