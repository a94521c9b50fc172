package org.polymix.iterative;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polymix.dense.Dense;
import org.polymix.dense.Workers;
import org.polymix.sparse.BlockPattern;
import org.polymix.sparse.BlockSolver;

/**
 * The back end for a matrix whose factor would fill in. The largest group of nodes is eliminated exactly, and conjugate
 * gradients solve for the rest. The determinant and the entries of the inverse are estimated from fixed probes. Every
 * sum has a fixed order, so the results do not depend on the threads. The diagonal blocks of H must be at least I.
 */
public final class IterativeSolver implements BlockSolver {
    /** The share of a right-hand side that a solve leaves. */
    static final double TOLERANCE = 1e-8;

    /** The probes grow in number while a score's noise is above this share of its standard deviation. */
    private static final double NOISE = 0.016;

    private static final int MOST_BATCHES = 32;

    /** So many entries visited by the probes take a few tenths of a second. */
    private static final double CHEAP = 6e6;

    private final SchurComplement matrix;
    private final Partition partition;
    private final Map<Integer, ConjugateGradients> solvers = new HashMap<>();
    private final Probes probes;
    private final double[] entries;
    private @Nullable InverseEstimate estimate;
    private int batches = 1;
    private int batchesRun;

    /**
     * Prepares for a pattern.
     *
     * @param group each node's group, from 0. A group's nodes have one size
     */
    public IterativeSolver(BlockPattern pattern, int[] group, Dense dense, Workers workers) {
        dense.warmUpRows();
        partition = new Partition(pattern, group);
        matrix = new SchurComplement(partition, dense, workers);
        probes = new Probes(matrix, solver(Dense.LANES));
        entries = new double[matrix.values.length];
    }

    /** Returns about how many bytes a solver for a pattern takes. */
    public static double bytes(BlockPattern pattern) {
        return 48.0 * pattern.valueCount() + 8.0 * Dense.LANES * 9 * pattern.dimension();
    }

    private ConjugateGradients solver(int width) {
        return solvers.computeIfAbsent(width, key -> new ConjugateGradients(matrix, key));
    }

    @Override
    public void factor(double[] values) {
        estimate = null;
        matrix.set(values);
    }

    /** Does the whole solve, so what it returns is a copy of B. */
    @Override
    public double[] forward(double[] x, int columns) {
        double[] given = x.clone();
        solveAll(x, columns, TOLERANCE);
        return given;
    }

    @Override
    public double[] roughlySolved(double[] vector) {
        double[] x = vector.clone();
        solveAll(x, 1, 1e-3);
        return x;
    }

    private void solveAll(double[] x, int columns, double tolerance) {
        for (int first = 0; first < columns; first += Dense.LANES) {
            int count = Math.min(Dense.LANES, columns - first);
            int width = count == 1 ? 1 : count <= 4 ? 4 : Dense.LANES;
            double[] own = new double[partition.size * width];
            exchange(x, columns, first, count, own, true);
            solve(own, width, tolerance);
            exchange(x, columns, first, count, own, false);
        }
    }

    @Override
    public void backward(double[] x, int columns) {}

    /** Copies some columns between the caller's order and the partition's. */
    private void exchange(double[] x, int columns, int first, int count, double[] own, boolean in) {
        int width = own.length / Math.max(1, partition.size);
        for (int node = 0, theirs = first; node < partition.place.length; node++) {
            for (int i = 0; i < partition.pattern.size(node); i++, theirs += columns) {
                for (int c = 0, ours = (partition.place[node] + i) * width; c < count; c++) {
                    if (in) {
                        own[ours + c] = x[theirs + c];
                    } else {
                        x[theirs + c] = own[ours + c];
                    }
                }
            }
        }
    }

    private void solve(double[] x, int width, double tolerance) {
        int kept = partition.kept * width;
        matrix.whitener.apply(false, x, width);
        double[] given = x.clone();
        Arrays.fill(given, 0, kept, 0);
        double[] product = new double[kept];
        matrix.multiply(given, width, product, partition.kept);
        for (int k = 0; k < kept; k++) {
            x[k] -= product[k];
        }
        solver(width).solve(x, partition.kept, tolerance);
        matrix.extend(x, width);
        for (int k = kept; k < x.length; k++) {
            x[k] += given[k];
        }
        matrix.whitener.apply(true, x, width);
    }

    private InverseEstimate estimate() {
        while (estimate == null) {
            InverseEstimate trial = new InverseEstimate(matrix, solver(Dense.LANES), probes, batches, false, entries);
            batchesRun += batches;
            double excess = trial.noise() / NOISE;
            if (excess > 1 && batches < MOST_BATCHES) {
                batches = (int) Math.min(MOST_BATCHES, Math.ceil(1.5 * batches * excess * excess));
            } else {
                estimate = trial;
            }
        }
        return estimate;
    }

    @Override
    public double logDeterminant() {
        return estimate().logDeterminant();
    }

    @Override
    public void selectedInverse(double[] out) {
        estimate().write(out);
    }

    @Override
    public Optional<Sampling> sampling() {
        return partition.iterated == 0 ? Optional.empty() : Optional.of(new Probed());
    }

    private final class Probed implements Sampling {
        @Override
        public double[] shrinkage(int group) {
            return estimate().shrinkage[group].clone();
        }

        @Override
        public double scoreError() {
            return estimate().noise();
        }

        @Override
        public double varianceError() {
            return estimate().varianceError();
        }

        @Override
        public double logDeterminantError() {
            return estimate().logDeterminantError();
        }

        /** The effort is counted and not timed, so that the result can be repeated. It is a fifth of a long fit's. */
        @Override
        public void refine(double error) {
            double excess = estimate().logDeterminantError() / error;
            double cheap = Math.min(CHEAP / matrix.values.length, 2 * MOST_BATCHES);
            int wanted = (int) Math.max(cheap, Math.min(Math.ceil(1.2 * batches * excess * excess), batchesRun / 2.0));
            if (wanted > batches || estimate().varianceError() > 0.05) {
                estimate = new InverseEstimate(
                        matrix, solver(Dense.LANES), probes, Math.max(wanted, batches), true, entries);
            }
        }
    }
}
