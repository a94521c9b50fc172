package org.polymix.engine.precision;

import org.polymix.api.model.SparseMatrix;
import org.polymix.engine.problem.Block;

/**
 * H = Λ′Z′WZΛ + Q at the last W and Λ, where Q is the prior precision of u. With V = H⁻¹ and C = ΛVΛ′, this is all that
 * the rest of the engine knows of it. Matrices with several columns are stored by rows.
 */
public interface Precision {
    /** Returns V times a latent vector. */
    double[] solved(double[] latent);

    /** Applies the first half of a solve in place, after which x′x is the quadratic form in V. */
    void forward(double[] x, int width);

    /** Applies the second half. It turns standard normals into draws with variance V. */
    void backward(double[] x, int width);

    /** Returns Q times a latent vector. The result must not be changed. */
    double[] priorTimes(double[] latent);

    /** Returns log |H| − log |Q|. */
    double logDeterminant();

    /** Returns, for each group, the sum of its diagonal blocks of Z′WZΛV. */
    double[][] traces();

    /** Returns C where effects share a level or a unit of rows. */
    EffectCovariance covariance();

    /** Returns Z′WZ times a matrix over effects. */
    double[] curvatureTimes(double[] effects, int width);

    /** Returns an entry of one level's diagonal block of Z′WZ. */
    double curvature(Block group, int level, int i, int j);

    /** Returns the lower triangle of H, as a copy. */
    SparseMatrix lowerTriangle();
}
