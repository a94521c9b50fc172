package org.polymix.api.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The hand-written numerics agree with Commons Math where it holds. They are kept for where it is too coarse. */
class LibraryLimitsTest {
    private static final int DRAWS = 4000;

    private static double libraryRemainder(double x) {
        return Gamma.logGamma(x) - (x - 0.5) * Math.log(x) + x - Math.log(2 * Math.PI) / 2;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.5, 3, 11.9, 12, 40})
    void logGammaAgreesAtModerateArguments(double x) {
        assertThat(LogGamma.derivatives(x)[0]).isCloseTo(Gamma.logGamma(x), within(1e-13));
        assertThat(LogGamma.remainder(x)).isCloseTo(libraryRemainder(x), within(1e-13));
        assertThat(LogGamma.remainderSlope(x)).isCloseTo(Gamma.digamma(x) - Math.log(x) + 0.5 / x, within(1e-8));
    }

    /** Commons Math has no third or fourth derivative, and its first has nine digits. */
    @Test
    void theDerivativesAtOneAreEulersConstantAndValuesOfZeta() {
        double[] exact = {0, -Gamma.GAMMA, Math.PI * Math.PI / 6, -2 * 1.2020569031595943, Math.pow(Math.PI, 4) / 15};
        assertThat(LogGamma.derivatives(1)).containsExactly(exact, within(1e-14));
        assertThat(Math.abs(Gamma.digamma(1) - exact[1])).isGreaterThan(1e-10);
    }

    /** The negative binomial's θ goes there when the counts are not overdispersed. */
    @Test
    void theLibraryLosesTheRemainderOfAHugeArgument() {
        double exact = 1 / 12e10;
        assertThat(LogGamma.remainder(1e10)).isCloseTo(exact, withinPercentage(1e-12));
        assertThat(libraryRemainder(1e10)).isNotCloseTo(exact, withinPercentage(100));
    }

    @Test
    void theLibrarysGammaDrawsUnderflowAtASmallShape() {
        double shape = 1e-3;
        assertThat(new GammaDistribution(new Well19937c(1), shape, 1 / shape).sample(20))
                .contains(0.0);
        SplittableRandom random = new SplittableRandom(1);
        assertThat(DoubleStream.generate(() -> RandomVariates.logOfGamma(shape, random))
                                .limit(DRAWS)
                                .sum()
                        / DRAWS)
                .isCloseTo(
                        Gamma.digamma(shape) - Math.log(shape), within(4 * Math.sqrt(Gamma.trigamma(shape) / DRAWS)));
    }

    @Test
    void theLibrarysCountsEndAtTheLargestInt() {
        double mean = 1e12;
        assertThat((double) new PoissonDistribution(mean).getSupportUpperBound())
                .isLessThan(mean);
        SplittableRandom random = new SplittableRandom(1);
        double squares = DoubleStream.generate(() -> Math.pow(RandomVariates.poisson(Math.log(mean), random) - mean, 2))
                .limit(DRAWS)
                .sum();
        assertThat(squares / DRAWS / mean).isCloseTo(1, within(4 * Math.sqrt(2.0 / DRAWS)));
    }
}
