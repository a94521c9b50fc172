package org.polymix.approximation.expectationpropagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.spi.Workspace;

/** With one row the cavity is the prior, so the tilted moments are the posterior's. The row is a Poisson count. */
class TiltedMomentsTest {
    private static double integral(double y, double prior, int power) {
        return IntStream.range(-10_000, 1_000)
                        .mapToDouble(k -> k / 100.0)
                        .map(t -> Math.pow(t, power) * Math.exp(y * t - Math.exp(t) - t * t / (2 * prior)))
                        .sum()
                / 100
                / Math.sqrt(2 * Math.PI * prior);
    }

    /** Answers as the engine does under a site that leaves the marginal this mean and variance. */
    private static Workspace workspace(double y, double prior, double mean, double variance) {
        InvocationHandler answers = (self, method, arguments) -> switch (method.getName()) {
            case "predictor", "mode", "toRows" -> new double[] {mean};
            case "rowVariances" -> new double[] {variance};
            case "logIntegral" -> (Math.log(variance / prior) + mean * mean / variance) / 2;
            case "convolve" -> new double[][] {{Double.NaN}, {Double.NaN}, {Double.NaN}};
            case "derivativesAt" -> {
                double t = ((double[]) arguments[0])[0];
                yield new double[][] {{y * t - Math.exp(t)}, {y - Math.exp(t)}, {-Math.exp(t)}};
            }
            default -> self;
        };
        return (Workspace)
                Proxy.newProxyInstance(Workspace.class.getClassLoader(), new Class<?>[] {Workspace.class}, answers);
    }

    /** The cases are a narrow cavity, a narrow likelihood, and a marginal too wide for Gauss–Hermite. */
    @ParameterizedTest
    @CsvSource({"1, 0.1", "20, 2", "0, 100"})
    void anInexactSiteLeadsToThePosteriorsMassMeanAndVariance(double y, double prior) {
        double mass = integral(y, prior, 0);
        double mean = integral(y, prior, 1) / mass;
        double variance = integral(y, prior, 2) / mass - mean * mean;
        double[] h = {1.05 * variance};
        double[] tau = {1 / h[0] - 1 / prior};
        double centre = mean + 0.1 * Math.sqrt(variance);
        TiltedMoments tilted = new TiltedMoments(
                workspace(y, prior, centre, h[0]), MarginalRule.hermite(h, tau), tau, new double[] {centre / h[0]});
        assertThat(tilted.logLik()).isCloseTo(Math.log(mass), within(1e-5));
        assertThat(tilted.slope[0]).isCloseTo(mean / prior, withinPercentage(0.01));
        assertThat(tilted.precision[0]).isCloseTo(1 / variance - 1 / prior, withinPercentage(0.01));
        assertThat(tilted.linear[0]).isCloseTo(mean / variance, withinPercentage(0.01));
    }
}
