package org.polymix.engine.result;

import java.util.List;
import java.util.Optional;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.internal.Results;
import org.polymix.api.model.Components;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.precision.LevelPrecision;
import org.polymix.engine.problem.Related;

/** Writes out the covariance over its times of a series that was fitted as one variance and a relation. */
public final class SeriesReport {
    private static final double STEP = 1e-4;

    private SeriesReport() {}

    /** The related levels are the times of one series. */
    public static CovarianceBlock of(
            Fit fit, CovarianceBlock block, Components times, Related related, ThreadedKernels kernels) {
        int size = times.size();
        double[] own = related.parameters(
                block.relationParameters().stream().mapToDouble(Estimate::value).toArray());
        LevelPrecision levelPrecision = LevelPrecision.of(related, kernels).at(own);
        double[] correlation = levelPrecision.solved(Matrices.flat(Matrices.identity(size)), size);
        double[][] slopes = new double[own.length][];
        for (int j = 0; j < own.length; j++) {
            double[] step = new double[own.length];
            step[j] = STEP;
            slopes[j] = levelPrecision.covarianceSlopeTimes(step, correlation, size);
            Vectors.scale(
                    slopes[j],
                    2
                            / (related.natural(Vectors.plus(own, 1, step))[j]
                                    - related.natural(Vectors.plus(own, -1, step))[j]));
        }
        int first = fit.estimates().indexOf(block.parameters().get(0));
        double[][] sampling = Matrices.block(fit.estimateCovariance().toArray(), first, first + 1 + own.length);
        double variance = block.covariance().get(0, 0);
        double[] errors = new double[correlation.length];
        double[] correlationErrors = new double[correlation.length];
        double[] gradient = new double[1 + own.length];
        for (int cell = 0; cell < errors.length; cell++) {
            gradient[0] = 0;
            for (int j = 0; j < own.length; j++) {
                gradient[1 + j] = variance * slopes[j][cell];
            }
            correlationErrors[cell] =
                    cell % (size + 1) == 0 ? Double.NaN : Math.sqrt(Matrices.quadratic(sampling, gradient)) / variance;
            gradient[0] = correlation[cell];
            errors[cell] = Math.sqrt(Matrices.quadratic(sampling, gradient));
        }
        Vectors.scale(correlation, variance);
        return new Results.Covariance(
                block.name(),
                block.structure(),
                times,
                Matrix.ofRows(Matrices.symmetric(Matrices.rows(correlation, size, size))),
                Matrix.of(size, size, errors),
                Matrix.of(size, size, correlationErrors),
                block.parameters(),
                block.rank() * size,
                block.singular(),
                Optional.empty(),
                List.of());
    }
}
