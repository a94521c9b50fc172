package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Fit;
import org.polymix.tables.Table;

/** Zeros beside large counts give vast variances, and {@code ep} must integrate a sharp likelihood over them. */
class WideMarginalsTest {
    private static double[] counts(int rows, double mean) {
        Random random = new Random(3);
        return DoubleStream.generate(
                        () -> random.nextDouble() < 0.4 ? 0 : Math.rint(mean * Math.exp(random.nextGaussian())))
                .limit(rows)
                .toArray();
    }

    /** With one row for each effect, ep is exact. */
    @Test
    void theLikelihoodIsTheIntegral() {
        double[] y = counts(30, 5000);
        Table table = Table.builder("counts")
                .numbers("y", y)
                .text("row", IntStream.range(0, y.length).mapToObj(i -> "r" + i).toArray(String[]::new))
                .build();
        Fit fit = Fits.converged(Fits.model(table, "y ~ 1 + (1 | row)", "poisson"), "ep");
        double mean = fit.fixed().get(0).value();
        double variance = fit.random("row").covariance().get(0, 0);
        assertThat(variance).isGreaterThan(40);
        assertThat(fit.logLik())
                .isCloseTo(
                        DoubleStream.of(y)
                                .map(count -> logMass(count, mean, variance))
                                .sum(),
                        within(1e-4));
    }

    @Test
    void theSitesSettleWithSlopesAndCrossedEffects() {
        Table table = RandomModel.table("normal", 10, 30, new Random(1)).with("y", counts(30, 1000));
        Fits.converged(Fits.model(table, "y ~ x + (x | g) + (1 | b)", "poisson"), "ep");
    }

    private static double logMass(double y, double mean, double variance) {
        double step = 0.002;
        double constant = Gamma.logGamma(y + 1) + Math.log(2 * Math.PI * variance) / 2;
        return Math.log(step
                * IntStream.range(-40_000, 10_000)
                        .mapToDouble(k -> k * step)
                        .map(eta -> Math.exp(
                                y * eta - Math.exp(eta) - (eta - mean) * (eta - mean) / (2 * variance) - constant))
                        .sum());
    }
}
