package org.polymix.engine.precision;

import java.util.Optional;
import org.polymix.api.model.SparseMatrix;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.problem.Block;
import org.polymix.sparse.BlockSolver;
import org.polymix.sparse.SparseColumns;

/**
 * H = Λ′Z′WZΛ + Q at the last W and Λ, where Q is the precision of u. With V = H⁻¹ and C = ΛVΛ′, this is all that
 * the rest of the engine knows of it. Matrices with several columns are stored by rows.
 */
public interface Precision {
    /** Returns V times a latent vector. */
    double[] solved(double[] latent);

    /** Returns the same to three digits or more, as a Newton step needs. */
    double[] roughlySolved(double[] latent);

    /**
     * Applies the first half of a solve in place, and returns a Y, perhaps x itself, such that Y′x is the form in V.
     */
    double[] forward(double[] x, int width);

    /** Applies the first half to sparse columns, which must not change while the result is in use. */
    HalfSolution forward(SparseColumns b);

    /** Applies the second half. With direct algebra it turns standard normals into draws with variance V. */
    void backward(double[] x, int width);

    /** Returns Q. */
    LatentPrecision latentPrecision();

    /** Adds the part of the score of Q's parameters that comes from log |Q| and from V. */
    void addRelationScore(double[] score);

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

    /** Returns the errors of the variances and of the log-determinant, if they are estimates. */
    Optional<BlockSolver.Sampling> sampling();

    /** Estimates C and the log-determinant again from more samples, aiming at this error of the latter. */
    void refine(double error);

    /**
     * Returns the mean over a group's levels of their diagonal blocks of Z′WZ, times the scale of the levels' variance.
     */
    default double[][] meanCurvature(Block group) {
        int size = group.structure.rows;
        double[][] mean = new double[size][size];
        for (int level = 0; level < group.count; level++) {
            for (int cell = 0; cell < size * size; cell++) {
                mean[cell / size][cell % size] += curvature(group, level, cell / size, cell % size) / group.count;
            }
        }
        return Matrices.scaled(mean, latentPrecision().scale(group));
    }
}
