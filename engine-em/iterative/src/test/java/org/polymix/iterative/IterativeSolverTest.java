package org.polymix.iterative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.dense.Dense;
import org.polymix.dense.Workers;
import org.polymix.sparse.BlockPattern;
import org.polymix.sparse.BlockSolver;
import org.polymix.sparse.SymbolicCholesky;

/** Three crossed factors, with blocks of two, three and one scalars, against the sparse factor. */
class IterativeSolverTest {
    private static final int[] LEVELS = {60, 300, 5};
    private static final int[] SIZES = {2, 3, 1};

    private final int[] group = IntStream.range(0, 3)
            .flatMap(g -> IntStream.range(0, LEVELS[g]).map(level -> g))
            .toArray();
    private final BlockPattern pattern;
    private final double[] values;

    IterativeSolverTest() {
        Random random = new Random(3);
        int[] sizes = IntStream.of(group).map(g -> SIZES[g]).toArray();
        int[] first = new int[sizes.length + 1];
        IntStream.range(0, sizes.length).forEach(node -> first[node + 1] = first[node] + sizes[node]);
        double[][] h = new double[first[sizes.length]][first[sizes.length]];
        IntStream.range(0, h.length).forEach(i -> h[i][i] = 1);
        for (int row = 0; row < 3000; row++) {
            int[] scalars = IntStream.of(random.nextInt(60), 60 + random.nextInt(300), 360 + random.nextInt(5))
                    .flatMap(node -> IntStream.range(first[node], first[node + 1]))
                    .toArray();
            double[] z = random.doubles(scalars.length, -0.2, 0.8).toArray();
            for (int k = 0; k < z.length * z.length; k++) {
                h[scalars[k / z.length]][scalars[k % z.length]] += z[k / z.length] * z[k % z.length];
            }
        }
        int[] start = new int[sizes.length + 1];
        IntStream.Builder links = IntStream.builder();
        DoubleStream.Builder entries = DoubleStream.builder();
        for (int node = 0; node < sizes.length; node++) {
            start[node + 1] = start[node];
            for (int other = 0; other <= node; other++) {
                if (h[first[node]][first[other]] != 0) {
                    links.add(other);
                    start[node + 1]++;
                    for (int k = 0; k < sizes[node] * sizes[other]; k++) {
                        entries.add(h[first[node] + k / sizes[other]][first[other] + k % sizes[other]]);
                    }
                }
            }
        }
        pattern = BlockPattern.of(sizes, start, links.build().toArray());
        values = entries.build().toArray();
    }

    private BlockSolver factored(boolean iterative, Workers workers) {
        BlockSolver solver = iterative
                ? new IterativeSolver(pattern, group, Dense.portable(), workers)
                : SymbolicCholesky.analyse(pattern).newFactor(Dense.portable(), workers);
        solver.factor(values);
        return solver;
    }

    private double[] inverse(BlockSolver solver) {
        double[] inverse = new double[values.length];
        solver.selectedInverse(inverse);
        return inverse;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 19})
    void solvesAsTheFactorDoes(int columns) {
        try (Workers workers = new Workers(2)) {
            double[][] x = new double[2][];
            for (int k = 0; k < 2; k++) {
                x[k] = new Random(1)
                        .doubles((long) columns * pattern.dimension())
                        .toArray();
                BlockSolver solver = factored(k == 0, workers);
                solver.forward(x[k], columns);
                solver.backward(x[k], columns);
            }
            assertThat(x[0]).containsExactly(x[1], within(1e-7));
        }
    }

    @Test
    void estimatesTheDeterminantWithinItsStatedErrorAndTheInverseClosely() {
        try (Workers workers = new Workers(2)) {
            BlockSolver exact = factored(false, workers);
            BlockSolver solver = factored(true, workers);
            BlockSolver.Sampling sampling = solver.sampling().orElseThrow();
            sampling.refine(0.05);
            assertThat(sampling.logDeterminantError()).isBetween(1e-4, 0.05);
            assertThat(solver.logDeterminant())
                    .isCloseTo(exact.logDeterminant(), within(3 * sampling.logDeterminantError()));
            assertThat(inverse(solver)).containsExactly(inverse(exact), within(0.03));
        }
    }

    @Test
    void givesTheSameBitsOnAnyThreads() {
        try (Workers one = new Workers(1);
                Workers three = new Workers(3)) {
            assertThat(inverse(factored(true, one))).containsExactly(inverse(factored(true, three)));
        }
    }

    /** A chain of 20,000 nodes with next to no prior needs a step for each few of them. */
    @Test
    void aSolveThatStallsSaysSo() {
        int nodes = 20_000;
        int[] start = IntStream.rangeClosed(0, nodes)
                .map(node -> Math.max(0, 2 * node - 1))
                .toArray();
        int[] links = IntStream.range(1, 2 * nodes).map(k -> (k - 1) / 2).toArray();
        double[] chain = IntStream.range(1, 2 * nodes)
                .mapToDouble(k -> k % 2 == 0 ? -1e12 : 2e12 + 1)
                .toArray();
        try (Workers workers = new Workers(1)) {
            BlockPattern line =
                    BlockPattern.of(IntStream.range(0, nodes).map(node -> 1).toArray(), start, links);
            BlockSolver solver = new IterativeSolver(line, new int[nodes], Dense.portable(), workers);
            solver.factor(chain);
            assertThatThrownBy(() -> solver.forward(new Random(1).doubles(nodes).toArray(), 1))
                    .isInstanceOf(StalledException.class);
        }
    }
}
