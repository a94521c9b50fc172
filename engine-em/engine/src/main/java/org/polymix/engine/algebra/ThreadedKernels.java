package org.polymix.engine.algebra;

import org.polymix.dense.Dense;
import org.polymix.dense.Workers;

/** The dense kernels and the threads of one fit. */
public final class ThreadedKernels {
    private static final int MOST_TERMS = 8;
    private static final int LEAST_WORK = 32_768;

    public final Dense dense;
    public final Workers workers;

    public ThreadedKernels(Dense dense, Workers workers) {
        this.dense = dense;
        this.workers = workers;
    }

    /** Work on one piece of a range. */
    public interface Piece {
        void run(int from, int to, int piece);
    }

    /** Adds one piece of a range to a sum. */
    public interface Term {
        void add(int from, int to, double[] sum);
    }

    public static int pieces(int length, int grain) {
        return (length + grain - 1) / grain;
    }

    /** Cuts a range into pieces that do not depend on the number of threads, so that sums do not either. */
    public void split(int length, int grain, Piece work) {
        workers.run(pieces(length, grain), (i, worker) -> work.run(i * grain, Math.min(length, (i + 1) * grain), i));
    }

    /** Returns a vector that is a sum over a range. It is cut only as far as the work outweighs the partial sums. */
    public double[] sum(int length, long work, int size, Term term) {
        int terms = Integer.highestOneBit((int) Math.max(1, Math.min(MOST_TERMS, work / (LEAST_WORK + 3L * size))));
        double[][] sums = new double[terms][];
        workers.run(terms, (i, worker) -> {
            sums[i] = new double[size];
            term.add((int) ((long) length * i / terms), (int) ((long) length * (i + 1) / terms), sums[i]);
        });
        for (int i = 1; i < terms; i++) {
            Vectors.addTo(sums[0], 1, sums[i]);
        }
        return sums[0];
    }

    /** Returns A′B for two tall matrices stored by rows. */
    public double[][] cross(double[] a, int aColumns, double[] b, int bColumns, int rows) {
        double[] product = new double[aColumns * bColumns];
        if (rows > 0 && product.length > 0) {
            dense.multiply(
                    workers, true, false, aColumns, bColumns, rows, 1, a, 0, aColumns, b, 0, bColumns, product, 0,
                    bColumns);
        }
        return Matrices.rows(product, aColumns, bColumns);
    }

    /** Returns AB for a tall A and a square B, all stored by rows. */
    public double[] times(double[] a, int rows, double[] b, int size) {
        double[] product = new double[rows * size];
        if (product.length > 0) {
            dense.multiply(workers, false, false, rows, size, size, 1, a, 0, size, b, 0, size, product, 0, size);
        }
        return product;
    }
}
