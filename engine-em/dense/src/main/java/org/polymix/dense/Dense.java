package org.polymix.dense;

import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Dense products on row-major arrays. An instance is safe to share, and its results never depend on the threads. */
public final class Dense {
    /** The columns that {@link #combineRows} takes at once. */
    public static final int LANES = 16;

    /** Products with fewer multiplications than this run in plain loops. */
    private static final long SMALL = 1_000;

    /** The fewest multiplications that are worth a task of their own. */
    private static final long GRAIN = 500_000;

    /** The most entries of C for which the long inner dimension is shared out, in place of C. */
    private static final long NARROW = 128 * 128;

    private static final int MOST_SLICES = 16;

    /** Shares of C start at multiples of this, which suits the kernels' tiles. */
    private static final int ALIGNMENT = 48;

    private final Kernel kernel;
    private final String fallbackReason;

    private Dense(Kernel kernel, String fallbackReason) {
        this.kernel = kernel;
        this.fallbackReason = fallbackReason;
    }

    /** Returns the fast kernels if they can run in this process, and otherwise the portable ones. */
    public static Dense best() {
        String reason = "no fast provider is installed";
        try {
            for (Kernel candidate : ServiceLoader.load(Kernel.class, Dense.class.getClassLoader())) {
                reason = candidate.obstacle().orElse("");
                if (reason.isEmpty()) {
                    return new Dense(candidate, "");
                }
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            reason = "the fast provider failed to load: " + e;
        }
        return new Dense(new EjmlKernel(), reason);
    }

    /** Returns the kernels that run on any JVM. */
    public static Dense portable() {
        return new Dense(new EjmlKernel(), "");
    }

    /** Says which kernels run, and why if they are a fallback. This loads the fast ones, so ask only when needed. */
    public String description() {
        return fallbackReason.isEmpty() ? kernel.description() : kernel.description() + ", because " + fallbackReason;
    }

    /** Hints that billions of operations are coming, so that the kernels can be compiled in the background. */
    public void warmUp() {
        kernel.warmUp();
    }

    /** Hints that {@link #combineRows} will be called millions of times. */
    public void warmUpRows() {
        kernel.warmUpRows();
    }

    /** Writes to y alpha times a weighted sum of rows of x, which has 1, 4 or {@link #LANES} columns. */
    public void combineRows(
            double alpha,
            double[] weights,
            int[] rows,
            int from,
            int to,
            double[] x,
            int width,
            double[] y,
            int yOffset) {
        switch (width) {
            case 1 -> y[yOffset] = alpha * Loops.combineEntries(weights, rows, from, to, x);
            case LANES -> kernel.combineRows(alpha, weights, rows, from, to, x, y, yOffset);
            default -> Loops.combineFour(alpha, weights, rows, from, to, x, width, 0, y, yOffset);
        }
    }

    /** Adds alpha x to y, over stretches that do not overlap. */
    public void addScaled(int length, double alpha, double[] x, int xOffset, double[] y, int yOffset) {
        if (length < 16) {
            Loops.addScaled(length, alpha, x, xOffset, y, yOffset);
        } else {
            kernel.addScaled(length, alpha, x, xOffset, y, yOffset);
        }
    }

    /**
     * Adds alpha op(A) op(B) to C, where op(A) is m by k and op(B) is k by n. A stride is the distance between the rows
     * of a matrix as it is stored. C may share an array with A or B, but no entries.
     */
    public void multiply(
            Workers workers,
            boolean transposeA,
            boolean transposeB,
            int m,
            int n,
            int k,
            double alpha,
            double[] a,
            int aOffset,
            int aStride,
            double[] b,
            int bOffset,
            int bStride,
            double[] c,
            int cOffset,
            int cStride) {
        int aRow = transposeA ? 1 : aStride;
        int aColumn = transposeA ? aStride : 1;
        int bRow = transposeB ? 1 : bStride;
        int bColumn = transposeB ? bStride : 1;
        long area = (long) m * n;
        long work = area * k;
        boolean plain = work < SMALL || m < 3 || n < 3 || k < 3;
        if (work >= 2 * GRAIN && area <= NARROW && k >= 4096) {
            // The slices depend on the shape alone, and are added in order, so the sum is the same on any threads.
            int slices = (int) Math.min(MOST_SLICES, Math.min(work / GRAIN, k / 2048));
            double[][] sums = new double[slices][m * n];
            workers.run(slices, (slice, worker) -> {
                int from = (int) ((long) k * slice / slices);
                int depth = (int) ((long) k * (slice + 1) / slices) - from;
                serial(
                        plain,
                        m,
                        n,
                        depth,
                        alpha,
                        a,
                        aOffset + from * aColumn,
                        aRow,
                        aColumn,
                        b,
                        bOffset + from * bRow,
                        bRow,
                        bColumn,
                        sums[slice],
                        0,
                        n);
            });
            addAll(sums, m, n, c, cOffset, cStride);
        } else if (work >= 2 * GRAIN && !plain && workers.canShare()) {
            int length = Math.max(m, n);
            long wanted = Math.min(2L * workers.threads(), work / GRAIN);
            int share = (int) ((length - 1) / (wanted * ALIGNMENT) + 1) * ALIGNMENT;
            workers.run((length - 1) / share + 1, (task, worker) -> {
                int i = m >= n ? task * share : 0;
                int j = m >= n ? 0 : task * share;
                kernel.multiply(
                        m >= n ? Math.min(share, m - i) : m,
                        m >= n ? n : Math.min(share, n - j),
                        k,
                        alpha,
                        a,
                        aOffset + i * aRow,
                        aRow,
                        aColumn,
                        b,
                        bOffset + j * bColumn,
                        bRow,
                        bColumn,
                        c,
                        cOffset + i * cStride + j,
                        cStride);
            });
        } else if (work > 0) {
            serial(plain, m, n, k, alpha, a, aOffset, aRow, aColumn, b, bOffset, bRow, bColumn, c, cOffset, cStride);
        }
    }

    private void serial(
            boolean plain,
            int m,
            int n,
            int k,
            double alpha,
            double[] a,
            int aOffset,
            int aRow,
            int aColumn,
            double[] b,
            int bOffset,
            int bRow,
            int bColumn,
            double[] c,
            int cOffset,
            int cStride) {
        if (plain) {
            Loops.multiply(m, n, k, alpha, a, aOffset, aRow, aColumn, b, bOffset, bRow, bColumn, c, cOffset, cStride);
        } else {
            kernel.multiply(m, n, k, alpha, a, aOffset, aRow, aColumn, b, bOffset, bRow, bColumn, c, cOffset, cStride);
        }
    }

    private static void addAll(double[][] sums, int m, int n, double[] c, int cOffset, int cStride) {
        for (double[] sum : sums) {
            for (int i = 0; i < m; i++) {
                Loops.addScaled(n, 1, sum, i * n, c, cOffset + i * cStride);
            }
        }
    }
}
