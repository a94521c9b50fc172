package org.polymix.iterative;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.dense.Dense;

/**
 * The part RR′ of the inverse of a leading block of T that some linear functions C′x explain: with Y = T⁻¹C, it is
 * Y(C′Y)⁻¹Y′. It takes one solve for each function, and is exact.
 */
final class KnownPart {
    private static final int WIDTH = Dense.LANES;

    /** R, in batches of columns, extended to the eliminated rows. */
    final double[][] columns;

    /** −log |C′Y|. */
    final double logDeterminant;

    /** Takes the functions that each sum the scalars with one number, from 0. A scalar with −1 is in none. */
    private KnownPart(SchurComplement matrix, ConjugateGradients solver, int[] function) {
        int count = IntStream.of(function).max().orElse(-1) + 1;
        columns = new double[(count + WIDTH - 1) / WIDTH][matrix.partition.size * WIDTH];
        int[] used = IntStream.range(0, function.length)
                .filter(row -> function[row] >= 0)
                .toArray();
        for (int row : used) {
            columns[function[row] / WIDTH][row * WIDTH + function[row] % WIDTH] = 1;
        }
        Stream.of(columns).forEach(batch -> solver.solve(batch, function.length, IterativeSolver.TOLERANCE));
        double[] root = new double[count * count];
        for (int row : used) {
            for (int j = 0; j < count; j++) {
                root[function[row] * count + j] += columns[j / WIDTH][row * WIDTH + j % WIDTH];
            }
        }
        Whitener.invertFactor(root, count);
        double sum = 0;
        for (int j = count - 1; j >= 0; j--) {
            sum += 2 * Math.log(root[j * count + j]);
            for (int row = 0; row < function.length; row++) {
                double entry = 0;
                for (int k = 0; k <= j; k++) {
                    entry += root[j * count + k] * columns[k / WIDTH][row * WIDTH + k % WIDTH];
                }
                columns[j / WIDTH][row * WIDTH + j % WIDTH] = entry;
            }
        }
        logDeterminant = sum;
        Stream.of(columns).forEach(batch -> matrix.extend(batch, WIDTH));
    }

    /** Returns what the small groups add to the inverse that holds them still. */
    static KnownPart ofSmallGroups(SchurComplement matrix, ConjugateGradients solver) {
        Partition partition = matrix.partition;
        return new KnownPart(
                matrix,
                solver,
                IntStream.range(0, partition.kept)
                        .map(row -> Math.max(-1, row - partition.iterated))
                        .toArray());
    }

    /**
     * Returns the part of the sums of each iterated group's components. One factor's effects can all rise as another's
     * fall, so where the rows pin the effects down, that is most of the inverse, and would be most of the probes'
     * noise.
     */
    static KnownPart ofMeans(SchurComplement matrix, ConjugateGradients solver) {
        Partition partition = matrix.partition;
        int[] function = new int[partition.iterated];
        Map<Integer, Integer> numbers = new HashMap<>();
        for (int node = 0; node < partition.place.length; node++) {
            if (partition.place[node] < function.length) {
                for (int i = 0; i < partition.pattern.size(node); i++) {
                    function[partition.place[node] + i] =
                            numbers.computeIfAbsent(partition.group[node] * partition.band + i, key -> numbers.size())
                                    % WIDTH;
                }
            }
        }
        return new KnownPart(matrix, solver, function);
    }

    /** Takes RR′s away from the probes' excess, given s on its leading rows. */
    void removeFrom(Probes probes, int leading) {
        for (double[] batch : columns) {
            double[] products = new double[WIDTH * WIDTH];
            for (int at = 0; at < leading * WIDTH; at++) {
                if (batch[at] != 0) {
                    for (int c = 0; c < WIDTH; c++) {
                        products[at % WIDTH * WIDTH + c] += batch[at] * probes.signs[at / WIDTH * WIDTH + c];
                    }
                }
            }
            for (int at = 0; at < batch.length; at++) {
                if (batch[at] != 0) {
                    for (int c = 0; c < WIDTH; c++) {
                        probes.excess[at / WIDTH * WIDTH + c] -= batch[at] * products[at % WIDTH * WIDTH + c];
                    }
                }
            }
        }
    }
}
