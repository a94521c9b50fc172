package org.polymix.engine.result;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Curvature;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.internal.Results;
import org.polymix.api.model.Group;
import org.polymix.api.model.SparseMatrix;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Memory;
import org.polymix.iterative.IterativeSolver;
import org.polymix.sparse.BlockPattern;
import org.polymix.sparse.BlockSolver;
import org.polymix.sparse.SymbolicCholesky;

/**
 * The errors of predictions from a fit's {@link Curvature}. With a the loadings of a row on u, B the cross and V the
 * covariance of the estimates, the variance is a′H⁻¹a + (x − B′H⁻¹a)′V(x − B′H⁻¹a). The pairs of effects in each row
 * are added to the pattern of H, so that the selected inverse holds them.
 */
public final class ErrorVariances {
    private final SparseMatrix loadings;
    private final int size;
    private final int[] start;
    private final int[] column;

    private ErrorVariances(SparseMatrix precision, SparseMatrix loadings) {
        this.loadings = loadings;
        size = precision.rows();
        LongStream.Builder keys = LongStream.builder();
        for (int i = 0; i < size; i++) {
            for (int k = precision.start(i); k < precision.start(i + 1); k++) {
                keys.add((long) i << 32 | precision.column(k));
            }
        }
        for (int row = 0; row < loadings.rows(); row++) {
            for (int a = loadings.start(row); a < loadings.start(row + 1); a++) {
                int i = loadings.column(a);
                for (int b = loadings.start(row); b < a; b++) {
                    if (precision.get(i, loadings.column(b)) == 0) {
                        keys.add((long) i << 32 | loadings.column(b));
                    }
                }
            }
        }
        long[] sorted = keys.build().sorted().toArray();
        start = new int[size + 1];
        column = new int[sorted.length];
        for (int k = 0, count = 0; k < sorted.length; k++) {
            if (k == 0 || sorted[k] != sorted[k - 1]) {
                column[count++] = (int) sorted[k];
                start[(int) (sorted[k] >> 32) + 1] = count;
            }
        }
    }

    public static double[] of(Fit fit, SparseMatrix ofEstimates, SparseMatrix ofEffects, ThreadedKernels kernels) {
        if (ofEstimates.rows() != ofEffects.rows()
                || ofEstimates.columns() != fit.estimates().size()
                || ofEffects.columns()
                        != fit.effects().stream()
                                .mapToInt(e -> e.group().size())
                                .sum()) {
            throw new InvalidInputException("The combinations do not match the fit's estimates and effects.");
        }
        double[][] covariance = fit.estimateCovariance().toArray();
        double[] variances = new double[ofEstimates.rows()];
        int width = fit.fixed().size() + fit.familyParameters().size();
        SparseMatrix loadings = ofEffects;
        double[] slopes = {};
        if (ofEffects.start(ofEffects.rows()) > 0) {
            Curvature curvature = curvature(fit);
            loadings = loadings(fit, curvature, ofEffects);
            slopes = new ErrorVariances(curvature.precision(), loadings)
                    .addConditional(fit, curvature, width, kernels, variances);
        }
        for (int row = 0; row < variances.length; row++) {
            double[] x = new double[covariance.length];
            for (int k = ofEstimates.start(row); k < ofEstimates.start(row + 1); k++) {
                x[ofEstimates.column(k)] = ofEstimates.value(k);
            }
            for (int k = loadings.start(row); k < loadings.start(row + 1); k++) {
                Vectors.addTo(x, 0, -loadings.value(k), slopes, loadings.column(k) * width, width);
            }
            variances[row] += quadratic(covariance, x);
        }
        return variances;
    }

    /** Returns each row's a′Q⁻¹a. */
    public static double[] unconditional(Fit fit, SparseMatrix ofEffects, ThreadedKernels kernels) {
        Curvature kept = curvature(fit);
        int size = kept.precision().rows();
        SparseMatrix latentPrecision = kept.prior()
                .orElseGet(() ->
                        SparseMatrix.indicators(size, IntStream.range(0, size).toArray()));
        int[] none = new int[size];
        Arrays.fill(none, -1);
        Curvature before =
                new Results.AtMode(kept.factors(), latentPrecision, SparseMatrix.indicators(0, none), kept.prior());
        double[] variances = new double[ofEffects.rows()];
        new ErrorVariances(latentPrecision, loadings(fit, kept, ofEffects))
                .addConditional(fit, before, 0, kernels, variances);
        return variances;
    }

    private static Curvature curvature(Fit fit) {
        return fit.curvature()
                .orElseThrow(() -> new InvalidInputException(
                        "The fit kept no curvature. Fit again without withCurvature(false)."));
    }

    /** Skips zeros, since a parameter on the boundary has NaN for its covariances. */
    private static double quadratic(double[][] covariance, double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            if (x[i] != 0) {
                for (int j = 0; j < x.length; j++) {
                    sum += x[j] == 0 ? 0 : x[i] * covariance[i][j] * x[j];
                }
            }
        }
        return sum;
    }

    private static SparseMatrix loadings(Fit fit, Curvature curvature, SparseMatrix z) {
        SparseMatrix.Builder loadings =
                SparseMatrix.builder(curvature.precision().rows());
        for (int row = 0; row < z.rows(); row++) {
            int k = z.start(row);
            for (int g = 0, effect = 0, latent = 0; g < fit.effects().size(); g++) {
                Group group = fit.effects().get(g).group();
                Matrix factor = curvature.factors().get(g);
                for (; k < z.start(row + 1) && z.column(k) < effect + group.size(); k++) {
                    int own = z.column(k) - effect;
                    for (int j = 0; j < factor.columns(); j++) {
                        loadings.add(
                                latent + own / factor.rows() * factor.columns() + j,
                                z.value(k) * factor.get(own % factor.rows(), j));
                    }
                }
                effect += group.size();
                latent += group.levels().size() * factor.columns();
            }
            loadings.endRow();
        }
        return loadings.build();
    }

    private BlockSolver solver(Fit fit, Curvature curvature, ThreadedKernels kernels, double otherBytes) {
        int[] ones = new int[size];
        Arrays.fill(ones, 1);
        BlockPattern pattern = BlockPattern.of(ones, start, column);
        SymbolicCholesky symbolic = fit.algebra() == Algebra.ITERATIVE ? null : SymbolicCholesky.analyse(pattern);
        Memory.require(
                (symbolic == null ? IterativeSolver.bytes(pattern) : symbolic.bytes()) + otherBytes,
                "The standard error of these predictions",
                "Or predict fewer rows at once.");
        if (symbolic != null) {
            return symbolic.newFactor(kernels.dense, kernels.workers);
        }
        // Each column of each Λ is a group of scalar nodes.
        int[] group = new int[size];
        for (int g = 0, first = 0, u = 0; g < fit.effects().size(); g++) {
            int columns = curvature.factors().get(g).columns();
            for (int k = 0; k < columns * fit.effects().get(g).group().levels().size(); k++) {
                group[u++] = first + k % columns;
            }
            first += columns;
        }
        return new IterativeSolver(pattern, group, kernels.dense, kernels.workers);
    }

    /** Adds each row's a′H⁻¹a, and returns H⁻¹B. */
    private double[] addConditional(
            Fit fit, Curvature curvature, int width, ThreadedKernels kernels, double[] variances) {
        BlockSolver factor = solver(fit, curvature, kernels, 8.0 * size * width);
        double[] values = new double[start[size]];
        double[] slopes = new double[Memory.index((long) size * width, "fixed by random effects")];
        SparseMatrix cross = curvature.cross();
        for (int i = 0; i < size; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                values[k] = curvature.precision().get(i, column[k]);
            }
            for (int k = cross.start(i); k < cross.start(i + 1); k++) {
                slopes[i * width + cross.column(k)] = cross.value(k);
            }
        }
        factor.factor(values);
        factor.forward(slopes, width);
        factor.backward(slopes, width);
        factor.sampling().ifPresent(sampling -> sampling.refine(Double.POSITIVE_INFINITY));
        factor.selectedInverse(values);
        for (int row = 0; row < variances.length; row++) {
            for (int a = loadings.start(row); a < loadings.start(row + 1); a++) {
                int i = loadings.column(a);
                for (int b = loadings.start(row); b <= a; b++) {
                    double entry = values[Arrays.binarySearch(column, start[i], start[i + 1], loadings.column(b))];
                    variances[row] += (a == b ? 1 : 2) * loadings.value(a) * loadings.value(b) * entry;
                }
            }
        }
        return slopes;
    }
}
