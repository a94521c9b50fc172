package org.polymix.inference.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class LargestTTest {
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    /** The figures are from ptukey and qtukey in R 4.2. */
    @Test
    void theRangeIsThatOfR() {
        double[][] cases = {
            {3.5, 3, 10, 0.0771033108387},
            {1, 5, 4, 0.944405152879},
            {5, 10, 30, 0.0374229828507},
            {6, 50, 200, 0.0265471815339},
            {4, 4, INFINITE, 0.0241833153254},
            {0.2, 3, 20, 0.989040505956}
        };
        for (double[] c : cases) {
            assertThat(LargestT.ofPairs((int) c[1]).tail(c[0] / Math.sqrt(2), c[2]))
                    .isCloseTo(c[3], within(1e-7));
        }
        assertThat(LargestT.ofPairs(4).criticalValue(0.95, 12) * Math.sqrt(2)).isCloseTo(4.19866023, within(1e-6));
    }

    @Test
    void aFarTailTendsToBonferronis() {
        assertThat(LargestT.ofPairs(3).tail(20, INFINITE))
                .isCloseTo(3 * Distributions.fTail(400, 1, INFINITE), withinPercentage(1e-3));
        assertThat(LargestT.ofPairs(3).tail(1e4, 500)).isZero();
        assertThat(LargestT.ofPairs(3).tail(12, 1))
                .isBetween(Distributions.fTail(144, 1, 1), 3 * Distributions.fTail(144, 1, 1));
    }

    /** The first figure is from mvtnorm's pmvt, and independent statistics have Sidak's formula. */
    @Test
    void dunnettsTailIsTheMultivariateT() {
        double half = Math.sqrt(0.5);
        assertThat(LargestT.ofLoadings(half, half, half).tail(2.5, 12)).isCloseTo(0.0690345632, within(1e-6));
        assertThat(LargestT.ofLoadings(0, 0, 0).tail(2, INFINITE))
                .isCloseTo(1 - Math.pow(1 - Distributions.fTail(4, 1, INFINITE), 3), within(1e-8));
        assertThat(LargestT.loadings(new double[][] {{1, 0.18, 0.27}, {0.18, 1, 0.54}, {0.27, 0.54, 1}}))
                .containsExactly(new double[] {0.3, 0.6, 0.9}, within(1e-8));
    }
}
