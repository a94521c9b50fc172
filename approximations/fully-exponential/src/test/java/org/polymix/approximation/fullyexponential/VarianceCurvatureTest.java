package org.polymix.approximation.fullyexponential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Workspace;

/** The merged rows and the streamed K against their dense definitions. */
class VarianceCurvatureTest {
    private static final int EFFECTS = 6;

    private static Workspace threads(int count) {
        InvocationHandler answers = (self, method, arguments) -> {
            if (method.getName().equals("parallel")) {
                IntStream.range(0, (int) arguments[0]).forEach((IntConsumer) arguments[1]);
            }
            return count;
        };
        return (Workspace)
                Proxy.newProxyInstance(Workspace.class.getClassLoader(), new Class<?>[] {Workspace.class}, answers);
    }

    @Test
    void equalRowsMergeAndEmptyRowsAndUntouchedEffectsDropOut() {
        DistinctRows rows = new DistinctRows(
                SparseMatrix.ofRows(new double[][] {{0, 0, 1}, {1, 0, -1}, {0, 0, 0}, {0, 0, 1}, {1, 0, 1}}));
        assertThat(rows.effects).containsExactly(0, 2);
        assertThat(rows.merge(new double[] {1, 2, 4, 8, 16})).containsExactly(2, 16, 9);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void equalsTheDenseFormulaOverSeveralTiles(int threads) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] z = new double[700][];
        Arrays.setAll(z, i -> random.ints(EFFECTS, -1, 2).asDoubleStream().toArray());
        double[] c = random.doubles(z.length, -1, 1).toArray();
        double[] d3 = random.doubles(z.length, -1, 1).toArray();
        double[] covariance = IntStream.range(0, EFFECTS * EFFECTS)
                .mapToDouble(cell -> Math.pow(0.6, Math.abs(Math.floorDiv(cell, EFFECTS) - cell % EFFECTS)))
                .toArray();
        double[] dense = new double[covariance.length];
        for (int i = 0; i < z.length; i++) {
            for (int j = 0; j < z.length; j++) {
                double p = 0;
                for (int cell = 0; cell < dense.length; cell++) {
                    p += z[i][cell / EFFECTS] * covariance[cell] * z[j][cell % EFFECTS];
                }
                double middle = d3[i] * p * p * d3[j] + (i == j ? c[i] : 0);
                for (int cell = 0; cell < dense.length; cell++) {
                    dense[cell] += z[i][cell / EFFECTS] * middle * z[j][cell % EFFECTS];
                }
            }
        }
        DistinctRows rows = new DistinctRows(SparseMatrix.ofRows(z));
        assertThat(rows.count).isBetween(257, z.length - 1);
        assertThat(new VarianceCurvature(rows, threads(threads)).compute(covariance, c, d3))
                .containsExactly(dense, within(1e-7));
    }
}
