package org.polymix.iterative;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.polymix.dense.Dense;

/**
 * Random signs s over the iterated scalars, {@link Dense#LANES} at a time, and what solving for them shows. A batch has
 * the same signs whenever it is run, so the estimates are smooth functions of the matrix.
 */
final class Probes {
    private static final int WIDTH = Dense.LANES;
    private static final double TOLERANCE = 1e-5;

    /** s, and (T⁻¹ − I)s, each extended to the eliminated rows. */
    final double[] signs;

    final double[] excess;

    private final SchurComplement matrix;
    private final ConjugateGradients solver;

    Probes(SchurComplement matrix, ConjugateGradients solver) {
        this.matrix = matrix;
        this.solver = solver;
        signs = new double[matrix.partition.size * WIDTH];
        excess = new double[signs.length];
    }

    /** Solves for one batch, and returns each probe's estimate of log |T|, less its noise in tr(T − I) = 0. */
    double[] run(int batch) {
        Partition partition = matrix.partition;
        int cells = partition.iterated * WIDTH;
        SplittableRandom random = new SplittableRandom(batch);
        for (int row = 0; row < partition.iterated; row++) {
            int bits = random.nextInt();
            for (int c = 0; c < WIDTH; c++) {
                signs[row * WIDTH + c] = 1 - 2 * (bits >> c & 1);
            }
        }
        System.arraycopy(signs, 0, excess, 0, cells);
        solver.solve(excess, partition.iterated, TOLERANCE);
        for (int k = 0; k < cells; k++) {
            excess[k] -= signs[k];
        }
        Arrays.fill(excess, cells, partition.kept * WIDTH, 0);
        matrix.extend(signs, WIDTH);
        matrix.extend(excess, WIDTH);
        return IntStream.range(0, WIDTH)
                .mapToDouble(c -> partition.iterated * solver.logarithm(c))
                .toArray();
    }

    /** Replaces s by (I − T)s on the iterated rows, and then both matrices by G′ times them. */
    void restore() {
        int iterated = matrix.partition.iterated;
        double[] product = new double[iterated * WIDTH];
        matrix.multiply(signs, WIDTH, product, iterated);
        for (int k = 0; k < product.length; k++) {
            signs[k] -= product[k];
        }
        matrix.whitener.apply(true, signs, WIDTH);
        matrix.whitener.apply(true, excess, WIDTH);
    }
}
