package org.polymix.dense.vector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.dense.Dense;
import org.polymix.dense.Workers;

class KernelsTest {
    private static final int[] SIZES = {1, 3, 4, 11, 13, 49, 121, 259};

    private static Dense named(String name) {
        return name.equals("portable") ? Dense.portable() : Dense.best();
    }

    @Test
    void theFastKernelsAreChosenWhereTheVectorApiIs() {
        assertThat(Dense.best().description()).doesNotContain("started without", "no fast provider");
    }

    @ParameterizedTest
    @ValueSource(strings = {"portable", "fast"})
    void productsEqualTheTripleLoopAtAwkwardSizes(String kernels) {
        Random random = new Random(1);
        try (Workers workers = new Workers(2)) {
            for (int trial = 0; trial < 120; trial++) {
                int m = SIZES[random.nextInt(SIZES.length)];
                int n = SIZES[random.nextInt(SIZES.length)];
                int k = trial == 0 ? 9000 : SIZES[random.nextInt(SIZES.length)];
                boolean flipA = random.nextBoolean();
                boolean flipB = random.nextBoolean();
                int aStride = (flipA ? m : k) + 2;
                int bStride = (flipB ? k : n) + 1;
                double[] a =
                        random.doubles(3L + (long) aStride * (flipA ? k : m)).toArray();
                double[] b =
                        random.doubles(1L + (long) bStride * (flipB ? n : k)).toArray();
                double[] c = random.doubles(2L + (n + 3L) * m).toArray();
                double[] expected = c.clone();
                for (int cell = 0; cell < m * n; cell++) {
                    int i = cell / n;
                    int j = cell % n;
                    for (int p = 0; p < k; p++) {
                        expected[2 + i * (n + 3) + j] -= a[3 + (flipA ? p * aStride + i : i * aStride + p)]
                                * b[1 + (flipB ? j * bStride + p : p * bStride + j)];
                    }
                }
                named(kernels).multiply(workers, flipA, flipB, m, n, k, -1, a, 3, aStride, b, 1, bStride, c, 2, n + 3);
                assertThat(IntStream.range(0, c.length)
                                .mapToDouble(e -> Math.abs(c[e] - expected[e]))
                                .max()
                                .orElseThrow())
                        .isLessThan(1e-9);
            }
        }
    }

    /** One tile takes over from the other in the middle of a fit, at a moment that varies. */
    @Test
    void theVectorTileGivesTheBitsOfTheScalarTile() {
        Random random = new Random(2);
        double[] a = random.doubles(23 * 31).toArray();
        double[] b = random.doubles(31 * 53).toArray();
        double[] scalar = new double[23 * 53];
        double[] vector = scalar.clone();
        new Product().multiply(new ScalarTile(), 23, 53, 31, 0.7, a, 0, 31, 1, b, 0, 53, 1, scalar, 0, 53);
        new Product().multiply(VectorTile.create(), 23, 53, 31, 0.7, a, 0, 31, 1, b, 0, 53, 1, vector, 0, 53);
        assertThat(vector).containsExactly(scalar);
    }
}
