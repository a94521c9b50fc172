package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** Covariances on their boundary are results, and covariances that the data leave open are named. */
class IdentificationTest {
    /** Units at four times whose errors are a chain with this correlation, and have no further noise. */
    private static Table series(long seed, double rho) {
        Random random = new Random(seed);
        double[] y = new double[160];
        for (int i = 0; i < y.length; i++) {
            y[i] = random.nextGaussian() * (i % 4 == 0 ? 1 : Math.sqrt(1 - rho * rho))
                    + (i % 4 == 0 ? 0 : rho * y[i - 1]);
        }
        Function<IntUnaryOperator, double[]> column = value ->
                IntStream.range(0, y.length).map(value).asDoubleStream().toArray();
        return Table.builder("series")
                .numbers("y", y)
                .numbers("t", column.apply(i -> i % 4))
                .numbers("id", column.apply(i -> i / 4))
                .numbers("half", column.apply(i -> i / 2))
                .build();
    }

    private static Fit fit(Table table, String formula, String residual, FitOptions options) {
        ResponseSpec spec = ResponseSpec.of(table, formula);
        return Fits.ENGINE.fit(
                Design.of(residual.isEmpty() ? spec : spec.residual(residual)).model(), options);
    }

    @Test
    void aResidualVarianceOfZeroGivesTheFitWithoutIt() {
        int singular = 0;
        for (int seed = 0; seed < 30; seed++) {
            Table table = series(seed, 0.7);
            Fit fit = fit(table, "y ~ ar1(0 + t | id)", "", FitOptions.defaults());
            assertThat(fit.converged()).isTrue();
            assertThat(fit.warnings()).as("seed %d", seed).noneMatch(text -> text.contains("identify"));
            if (fit.residual().get(0).singular()) {
                singular++;
                Fit without = fit(table, "y ~ 1", "ar1(t | id)", FitOptions.defaults());
                assertThat(fit.logLik()).isCloseTo(without.logLik(), within(1e-4));
                assertThat(Fits.errors(fit.random().get(0).parameters()))
                        .containsExactly(Fits.errors(without.residual().get(0).parameters()), within(1e-3));
            }
        }
        assertThat(singular).isGreaterThan(8);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "y ~ (0 + factor(t) | id); ''; ecme",
                "y ~ diag(0 + factor(t) | id); ''; ecme",
                "y ~ homtoep(0 + t | id); ''; ecme",
                "y ~ homcs(0 + t | id); ''; ecme",
                "y ~ ar1(0 + I(t - 2 * (t > 1)) | half); ''; ecme",
                "y ~ (1 | id); us(t | id); ecme",
                "y ~ (1 | id); homcs(t | id); ecme",
                "y ~ (1 | id); homtoep(t | id); laplace",
                "y ~ (1 | half); ar1(t | half); ecme",
                "y ~ 1; us(t | half); ecme",
                "y ~ diag(0 + factor(t) | id); diag(t); ecme",
                "y ~ (I(t - 2 * (t > 1)) | half); ''; agq"
            })
    void aResidualCovarianceThatTheDataLeaveOpenIsNamed(String formula, String residual, String method) {
        for (int seed = 0; seed < 21; seed++) {
            Fit fit = fit(series(seed, new double[] {0.6, 0, -0.4}[seed % 3]), formula, residual, Fits.by(method));
            assertThat(fit.warnings())
                    .as("seed %d: %s", seed, fit)
                    .anyMatch(text -> text.contains("do not identify") && text.contains("'y'"));
        }
    }
}
