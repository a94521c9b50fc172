package org.polymix.dense.vector;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.polymix.dense.Kernel;

/** The fast kernel: a packed, register-blocked product that starts on scalars and moves to the Vector API. */
public final class PackedKernel implements Kernel {
    /** The multiplications after which a process that gave no hint is taken to have more coming. */
    private static final long WARM_UP_WORK = 200_000_000;

    private static final int PROBE_CALLS = 16;
    private static final long PROBE_NANOS = 300;

    private final WarmUp warmUp = new WarmUp(false);
    private final WarmUp rowsWarmUp = new WarmUp(true);
    private final AtomicLong work = new AtomicLong();

    @SuppressWarnings("ThreadLocalUsage") // The buffers should go when the engine does.
    private final ThreadLocal<Product> products = new ThreadLocal<>();

    /** Creates the kernel. Nothing is loaded yet. */
    public PackedKernel() {}

    @Override
    public String description() {
        return warmUp.description();
    }

    @Override
    public Optional<String> obstacle() {
        Optional<String> obstacle = VectorModule.obstacle();
        return obstacle.isPresent() || hasFastFma() ? obstacle : Optional.of("the processor has no fused multiply-add");
    }

    @Override
    public void warmUp() {
        warmUp.start();
    }

    @Override
    public void multiply(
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
        if (!warmUp.isStarted() && work.addAndGet((long) m * n * k) > WARM_UP_WORK) {
            warmUp.start();
        }
        Product product = products.get();
        if (product == null) {
            product = new Product();
            products.set(product);
        }
        product.multiply(
                warmUp.tile(),
                m,
                n,
                k,
                alpha,
                a,
                aOffset,
                aRow,
                aColumn,
                b,
                bOffset,
                bRow,
                bColumn,
                c,
                cOffset,
                cStride);
    }

    @Override
    public void addScaled(int length, double alpha, double[] x, int xOffset, double[] y, int yOffset) {
        warmUp.tile().addScaled(length, alpha, x, xOffset, y, yOffset);
    }

    /**
     * Without the instruction, {@link Math#fma} goes through BigDecimal, which takes microseconds on operands so far
     * apart, against nanoseconds even in the interpreter. Timing it is much quicker than loading the management API to
     * ask. Only the best of several tries counts, so a busy machine does not mislead it.
     */
    private static boolean hasFastFma() {
        for (int attempt = 0; attempt < 10; attempt++) {
            double sum = 1e-100;
            long start = System.nanoTime();
            for (int i = 0; i < PROBE_CALLS; i++) {
                sum = Math.fma(sum, 0.9, 1e-200);
            }
            if (System.nanoTime() - start < PROBE_CALLS * PROBE_NANOS && sum > 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void warmUpRows() {
        rowsWarmUp.start();
    }

    @Override
    public void combineRows(
            double alpha, double[] weights, int[] rows, int from, int to, double[] x, double[] y, int yOffset) {
        rowsWarmUp.tile().combineRows(alpha, weights, rows, from, to, x, y, yOffset);
    }
}
