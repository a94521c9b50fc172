package org.polymix.api.fit;

/**
 * How the covariance of a fit's fixed effects departs from the model's own. The standard errors and {@link
 * Fit#estimateCovariance()} are then the adjusted ones.
 */
public interface Adjustment {
    /** The adjustments. */
    enum Kind {
        /** Kenward and Roger's, in its linear form with the observed information. It is for linear models by REML. */
        KENWARD_ROGER,
        /** The cluster-robust sandwich. */
        CR0,
        /** The sandwich with each cluster's residuals divided by the root of what its leverage leaves. */
        CR2,
        /** The sandwich of the jackknife, which leaves out one cluster at a time. */
        CR3
    }

    /** Returns the kind. */
    Kind kind();

    /**
     * Returns the covariance of {@link Fit#fixed()} before the adjustment. {@link Fit#fixedCovarianceSlopes()} are the
     * slopes of this.
     */
    Matrix modelCovariance();

    /** Returns the name of the grouping whose levels are the clusters, or nothing if there are none. */
    String cluster();

    /** Returns the number of clusters, or 0. */
    int clusters();

    /**
     * Returns Bell and McCaffrey's degrees of freedom for the sandwich variance of a combination of {@link
     * Fit#fixed()}. Where the clusters times the square of the fixed effects exceed two million, they are one less than
     * the clusters.
     */
    double clusterDegrees(double... weights);
}
