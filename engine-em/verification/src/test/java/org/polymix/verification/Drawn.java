package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Model;
import org.polymix.api.spi.Family;
import org.polymix.tables.Table;

/** Sparse data on which the fast methods are visibly wrong, and the comparison of a fit that draws with the truth. */
final class Drawn {
    /** So many stated Monte Carlo errors are allowed. */
    static final double ERRORS = 4;

    private Drawn() {}

    static FitOptions seeded(long seed) {
        return Fits.by("exact").withSetting("seed", Long.toString(seed));
    }

    /**
     * Returns groups g of some rows t, with four groups in each top. Their effects act on y, and on a normal response
     * z with serial errors.
     */
    static Table groups(String family, int groups, int size, double deviation) {
        Random random = new Random(7);
        Family source = Fits.ENGINE.plugin(Family.class, family);
        List<double[]> rows = new ArrayList<>();
        double top = 0;
        for (int g = 0; g < groups; g++) {
            top = g % 4 == 0 ? random.nextGaussian() : top;
            double effect = deviation * (0.8 * random.nextGaussian() + 0.6 * top);
            double slope = deviation * random.nextGaussian();
            double other = 0.4 * effect + 0.7 * random.nextGaussian();
            double error = random.nextGaussian();
            for (int t = 0; t < size; t++) {
                double x = random.nextDouble(-1, 1);
                double y = source.draw(effect + (0.5 + slope) * x, 1, Samples.parameters(family), random);
                error = 0.4 * error + random.nextGaussian();
                double thinned = random.nextDouble() < 0.25 ? 0 : y;
                rows.add(new double[] {
                    g, Math.floorDiv(g, 4), t, x, y, other + error, 1 + t % 2, thinned, Math.floorDiv(rows.size(), 2)
                });
            }
        }
        return table(rows, "g", "top", "t", "x", "y", "z", "w", "thinned", "pair");
    }

    static Model pairs(int count) {
        return Fits.model(groups("logit", count, 2, 2), "y ~ 1 + (1 | g)", "logit");
    }

    static Table table(List<double[]> rows, String... names) {
        Table.Builder table = Table.builder("drawn");
        IntStream.range(0, names.length)
                .forEach(j -> table.numbers(
                        names[j], rows.stream().mapToDouble(row -> row[j]).toArray()));
        return table.build();
    }

    /**
     * Quadrature and the solver's own tolerance are allowed a five-hundredth of a standard error. The standard error of
     * a variance is itself drawn, and varies by up to 2% from seed to seed.
     */
    static void assertAgrees(Fit fit, double logLik, double[] values, double[] errors) {
        assertThat(fit.warnings()).noneMatch(text -> text.contains("Monte Carlo"));
        assertThat(fit.logLikError()).isBetween(0.0, 0.1);
        assertThat(fit.logLik()).isCloseTo(logLik, within(ERRORS * fit.logLikError() + 1e-3));
        assertThat(fit.estimates()).hasSameSizeAs(values);
        for (int j = 0; j < values.length; j++) {
            Estimate estimate = fit.estimates().get(j);
            double drawn = fit.monteCarloErrors().get(j);
            assertThat(drawn).as(estimate.name()).isLessThan(0.02 * estimate.standardError());
            assertThat(estimate.value())
                    .as(estimate.name())
                    .isCloseTo(values[j], within(ERRORS * drawn + 0.002 * errors[j]));
            assertThat(estimate.standardError())
                    .as("error of " + estimate.name())
                    .isCloseTo(errors[j], withinPercentage(5));
        }
    }

    static void assertAgrees(Fit fit, Fit truth) {
        assertAgrees(fit, truth.logLik(), Fits.values(truth.estimates()), Fits.errors(truth.estimates()));
    }
}
