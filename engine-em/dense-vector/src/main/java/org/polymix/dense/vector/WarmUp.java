package org.polymix.dense.vector;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.polymix.dense.Dense;

/**
 * Brings the vector tile into use. Until the optimizing compiler has seen it, it is far slower than scalar code. So a
 * background thread loads it and exercises it on dummy data, and hands it over only once it is measured to be fast.
 */
final class WarmUp implements Runnable {
    private static final long PATIENCE_NANOS = 20_000_000_000L;
    private static final long PAUSE_NANOS = 2_000_000;

    /**
     * The rounds without a pause. The compiler serves the busiest loop first, so a pause loses the place in its queue.
     */
    private static final int EAGER_ROUNDS = 400;

    private static final int CALLS = 100;
    private static final int DEPTH = 96;
    private static final int[] FIRST_ROW = new int[DEPTH];

    /** Compiled, a loop takes a nanosecond or less per vector. With vectors on the heap, it takes many. */
    private static final long NANOS_PER_VECTOR = 2;

    private final AtomicBoolean started = new AtomicBoolean();
    private volatile Tile tile = new ScalarTile();
    private volatile String failure = "";

    /** Whether it is for the sums of rows, which few fits need, or for the products. */
    private final boolean rows;

    WarmUp(boolean rows) {
        this.rows = rows;
    }

    /** Returns the fastest tile at the moment. */
    Tile tile() {
        return tile;
    }

    boolean isStarted() {
        return started.get();
    }

    void start() {
        if (!started.getAndSet(true)) {
            Thread thread = new Thread(this, "polymix-kernel-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    String description() {
        try {
            if (failure.isEmpty()) {
                int bits = load().columns() / 3 * Double.SIZE;
                return "Vector API kernels (" + bits + "-bit)";
            }
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            fail(e);
        }
        return "scalar kernels, because " + failure;
    }

    @Override
    public void run() {
        try {
            Tile candidate = load();
            if (becomesFast(candidate)) {
                tile = candidate;
            } else {
                failure = "this JVM does not compile the Vector API to vector instructions";
            }
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            fail(e);
        }
    }

    private synchronized Tile load() throws ReflectiveOperationException {
        VectorModule.load();
        return VectorTile.create();
    }

    private void fail(Throwable thrown) {
        failure = "the Vector API failed to load: " + (thrown.getCause() == null ? thrown : thrown.getCause());
    }

    private boolean becomesFast(Tile candidate) {
        double[] x = new double[(DEPTH + 1) * candidate.columns()];
        double[] y = new double[x.length];
        boolean[] fast = {rows, rows, !rows};
        long start = System.nanoTime();
        for (int round = 0; System.nanoTime() - start < PATIENCE_NANOS; round++) {
            for (int loop = 0; loop < fast.length; loop++) {
                fast[loop] = fast[loop] || exercise(candidate, loop, x, y);
            }
            if (fast[0] && fast[1] && fast[2]) {
                return true;
            }
            if (round >= EAGER_ROUNDS) {
                LockSupport.parkNanos(PAUSE_NANOS * (round / EAGER_ROUNDS));
            }
        }
        return false;
    }

    /** Calls one loop many times with short lengths, which is the cheapest way to make it hot, and then times it. */
    private static boolean exercise(Tile candidate, int loop, double[] x, double[] y) {
        for (int i = 0; i < CALLS; i++) {
            call(candidate, loop, 1 + i % 3, x, y);
        }
        long start = System.nanoTime();
        int vectors = call(candidate, loop, DEPTH, x, y);
        return System.nanoTime() - start < NANOS_PER_VECTOR * vectors;
    }

    /** Returns the number of vector operations done. */
    private static int call(Tile candidate, int loop, int depth, double[] x, double[] y) {
        int columns = candidate.columns();
        if (loop == 0) {
            candidate.multiply(depth, 1, x, 0, x, 0, y, 0, columns);
            return 12 * depth;
        }
        if (loop == 2) {
            candidate.combineRows(1, x, FIRST_ROW, 0, depth, x, y, 0);
            return 3 * Dense.LANES * depth / columns * 2;
        }
        candidate.addScaled(depth * columns + depth % 4, 1, x, 0, y, 0);
        return 3 * depth;
    }
}
