package org.polymix.api.spi;

/**
 * What a normal distribution leaves out of the posterior of u, at {@link #COLUMNS} points at once. The engine
 * implements this.
 *
 * <p>A point is given in standard coordinates y, with u = ū + L⁻ᵀy and H = LL′, so that y is N(0, I) under the normal
 * distribution. The posterior is that times exp φ(y). Matrices have a column for each point, and are stored by rows.
 *
 * <p>It is valid until the workspace next changes. A task of {@link Workspace#parallel} may call one that no other task
 * uses.
 */
public interface Draws {
    /** The number of points. */
    int COLUMNS = 16;

    /** Returns the length of y. */
    int dimension();

    /**
     * Moves to some points, and returns φ at each. The true log-likelihood exceeds the method's by the logarithm of the
     * mean of exp φ under the normal distribution. Where the data are impossible, φ is −∞ and its gradient is zero.
     *
     * @param gradient takes the gradient of φ in y
     */
    double[] moveTo(double[] points, double[] gradient);

    /**
     * Returns a matrix with a row for each parameter, whose mean over the posterior is the true score less the
     * method's. It is integrated by parts, so it has no noise from the normal part.
     */
    double[] scores();

    /** Returns a matrix whose mean over the posterior is what {@link Score#predicting} takes. */
    double[] moments();
}
