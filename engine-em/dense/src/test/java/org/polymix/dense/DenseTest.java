package org.polymix.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DenseTest {
    private final Dense dense = Dense.portable();
    private final Random random = new Random(1);

    /**
     * The shapes are in turn empty, thin, around the size for plain loops, across a block's edge, shared by rows and by
     * columns, and sliced in depth. The entries around C must stay as they are.
     */
    @ParameterizedTest
    @CsvSource({
        "0,4,4",
        "4,0,4",
        "4,4,0",
        "1,1,1",
        "9,1,5",
        "1,9,5",
        "2,7,131",
        "9,10,11",
        "10,10,10",
        "129,5,127",
        "5,129,257",
        "193,53,101",
        "53,193,101",
        "13,19,4099",
        "1,2,500009"
    })
    void aProductEqualsTheTripleLoopAndHasTheSameBitsOnAnyThreads(int m, int n, int k) {
        try (Workers one = new Workers(1);
                Workers three = new Workers(3)) {
            for (int form = 0; form < 4; form++) {
                boolean flipA = form % 2 == 1;
                boolean flipB = form >= 2;
                int aStride = (flipA ? m : k) + 2;
                int bStride = (flipB ? k : n) + 1;
                int cStride = n + (flipB ? 3 : 0);
                double[] a = numbers(3 + aStride * (flipA ? k : m));
                double[] b = numbers(1 + bStride * (flipB ? n : k));
                double[] alone = numbers(4 + cStride * m);
                double[] shared = alone.clone();
                double[] expected = alone.clone();
                for (int i = 0; i < m; i++) {
                    for (int j = 0; j < n; j++) {
                        for (int p = 0; p < k; p++) {
                            expected[2 + i * cStride + j] -= 0.7
                                    * a[3 + (flipA ? p * aStride + i : i * aStride + p)]
                                    * b[1 + (flipB ? j * bStride + p : p * bStride + j)];
                        }
                    }
                }
                dense.multiply(one, flipA, flipB, m, n, k, -0.7, a, 3, aStride, b, 1, bStride, alone, 2, cStride);
                dense.multiply(three, flipA, flipB, m, n, k, -0.7, a, 3, aStride, b, 1, bStride, shared, 2, cStride);
                assertThat(alone).containsExactly(expected, within(1e-9));
                assertThat(shared).isEqualTo(alone);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 15, 16, 37})
    void addScaledChangesOnlyItsStretch(int length) {
        double[] x = numbers(length + 3);
        double[] y = numbers(length + 4);
        double[] expected = y.clone();
        for (int i = 0; i < length; i++) {
            expected[2 + i] += 1.5 * x[3 + i];
        }
        dense.addScaled(length, 1.5, x, 3, y, 2);
        assertThat(y).isEqualTo(expected);
    }

    private double[] numbers(int length) {
        return random.doubles(length, -1, 1).toArray();
    }
}
