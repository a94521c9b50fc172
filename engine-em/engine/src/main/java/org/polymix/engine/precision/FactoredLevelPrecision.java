package org.polymix.engine.precision;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.problem.Memory;
import org.polymix.engine.problem.Related;
import org.polymix.sparse.BlockPattern;
import org.polymix.sparse.BlockSolver;
import org.polymix.sparse.NotPositiveDefiniteException;
import org.polymix.sparse.SymbolicCholesky;

/** A precision that is given by its entries, and so needs a factor. */
final class FactoredLevelPrecision extends LevelPrecision {
    private final BlockSolver factor;
    private double @Nullable [] inverse;

    FactoredLevelPrecision(Related related, ThreadedKernels kernels) {
        super(related, kernels);
        int[] ones = new int[related.size];
        Arrays.fill(ones, 1);
        SymbolicCholesky symbolic = SymbolicCholesky.analyse(BlockPattern.of(ones, related.start, related.column));
        Memory.require((double) symbolic.bytes(), "The relation " + related.relation, "Or relate fewer levels.");
        factor = symbolic.newFactor(kernels.dense, kernels.workers);
    }

    @Override
    double[] take(double[] given) {
        inverse = null;
        try {
            factor.factor(given);
        } catch (NotPositiveDefiniteException e) {
            throw new InfeasibleException("the precision from " + related.describe() + " is not positive definite");
        }
        return given;
    }

    @Override
    double[] slopeOf(double[] given) {
        return given;
    }

    @Override
    double logDeterminantSlopeOf(double[] given) {
        return trace(given, inverse());
    }

    @Override
    public double logDeterminant() {
        return factor.logDeterminant();
    }

    @Override
    public double[] times(double[] x, int width) {
        return symmetricTimes(values(), x, width);
    }

    @Override
    public double[] solved(double[] x, int width) {
        double[] solved = x.clone();
        factor.forward(solved, width);
        factor.backward(solved, width);
        return solved;
    }

    @Override
    public double[] correlated(double[] normals) {
        double[] draw = normals.clone();
        factor.backward(draw, 1);
        return draw;
    }

    @Override
    double meanVariance() {
        double[] entries = inverse();
        return IntStream.rangeClosed(1, related.size)
                .mapToDouble(i -> entries[related.start[i] - 1])
                .average()
                .orElse(1);
    }

    private double[] inverse() {
        if (inverse == null) {
            inverse = new double[related.column.length];
            factor.selectedInverse(inverse);
        }
        return inverse;
    }
}
