package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Model;
import org.polymix.tables.Table;

class QuadratureTest {
    private static Model model(String family, String terms) {
        return Fits.model(Samples.grouped(1, family, 216), "y ~ x + " + terms, family);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "logit; (1 | g)",
                "poisson; (0 + factor(t) | g)",
                "ordinal-probit; (1 | top/g)",
                "gamma; (x || g)",
                "normal; (1 | top/g/t)"
            })
    void onePointIsLaplace(String family, String terms) {
        Fit laplace = Fits.converged(model(family, terms), "laplace");
        Fit one = Fits.converged(model(family, terms), Fits.byQuadrature(1));
        assertThat(one.logLik()).isCloseTo(laplace.logLik(), within(1e-6));
        Fits.assertSame(one, laplace, 1e-3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "cloglog; (1 | g); 2",
                "negative-binomial; (x | g); 3",
                "ordinal; (1 | top/g/t); 2",
                "poisson; vp(0 + t | g) + (1 | top); 4"
            })
    void theScoreIsTheGradientEvenWithFewPoints(String family, String terms, int points) {
        Scores.assertGradient(model(family, terms), Fits.byQuadrature(points));
    }

    /** Integrates exp(f) against a standard normal density by the trapezoidal rule. */
    private static double logMean(DoubleUnaryOperator f) {
        return Math.log(IntStream.rangeClosed(-70, 70)
                        .mapToDouble(k -> k / 10.0)
                        .map(z -> Math.exp(f.applyAsDouble(z) - z * z / 2))
                        .sum()
                / 10
                / Math.sqrt(2 * Math.PI));
    }

    private static double logLik(Table table, Fit fit, int group, DoubleUnaryOperator effectAtX) {
        double sum = 0;
        for (int i = group; i < table.rows(); i += 24) {
            double x = table.column("x").number(i);
            double eta = fit.fixed().get(0).value() + fit.fixed().get(1).value() * x + effectAtX.applyAsDouble(x);
            sum += table.column("y").number(i) * eta - Math.log1p(Math.exp(eta));
        }
        return sum;
    }

    @Test
    void manyPointsEqualBruteForceForNestedEffects() {
        Table table = Samples.grouped(2, "logit", 216);
        Fit fit = Fits.converged(Fits.model(table, "y ~ x + (1 | top) + (1 | g)", "logit"), Fits.byQuadrature(20));
        double outer = Math.sqrt(fit.random("top").covariance().get(0, 0));
        double inner = Math.sqrt(fit.random("g").covariance().get(0, 0));
        double total = IntStream.range(0, 6)
                .mapToDouble(top -> logMean(a -> IntStream.range(0, 4)
                        .mapToDouble(k -> logMean(b -> logLik(table, fit, top + 6 * k, x -> outer * a + inner * b)))
                        .sum()))
                .sum();
        assertThat(Math.min(outer, inner)).isGreaterThan(0.1);
        assertThat(fit.logLik()).isCloseTo(total, within(1e-7));
    }

    @Test
    void manyPointsEqualBruteForceForCorrelatedEffects() {
        Table table = Samples.grouped(1, "logit", 216);
        Fit fit = Fits.converged(model("logit", "(x | g)"), Fits.byQuadrature(20));
        Matrix gamma = fit.random("g").covariance();
        double first = Math.sqrt(gamma.get(0, 0));
        double cross = gamma.get(1, 0) / first;
        double second = Math.sqrt(Math.max(0, gamma.get(1, 1) - cross * cross));
        double total = IntStream.range(0, 24)
                .mapToDouble(g -> logMean(a ->
                        logMean(b -> logLik(table, fit, g, x -> first * a + x * (cross * a + second * b)))))
                .sum();
        assertThat(fit.logLik()).isCloseTo(total, within(1e-6));
    }

    @Test
    void crossedFactorsAreDeclinedWithTheMethodsThatApply() {
        assertThatThrownBy(() -> Fits.ENGINE.fit(model("logit", "(1 | g) + (1 | b)"), Fits.by("agq")))
                .hasMessageContaining("crossed")
                .hasMessageContaining("ep, exact, fe");
    }

    /** The reference sums each person's integral of the two-parameter logistic model over a fine grid. */
    @Test
    void aStructureOfRankOneTakesAnyNumberOfItems() {
        int items = 6;
        int persons = 150;
        Random random = new Random(1);
        double[] ability =
                DoubleStream.generate(random::nextGaussian).limit(persons).toArray();
        double[] y = new double[items * persons];
        Arrays.setAll(
                y,
                row -> random.nextDouble() * (1 + Math.exp(-(0.8 + 0.15 * (row % items)) * ability[row / items])) < 1
                        ? 1
                        : 0);
        Table table = Table.builder("answers")
                .numbers("y", y)
                .text(
                        "item",
                        IntStream.range(0, y.length)
                                .mapToObj(row -> "i" + row % items)
                                .toArray(String[]::new))
                .text(
                        "person",
                        IntStream.range(0, y.length)
                                .mapToObj(row -> "p" + row / items)
                                .toArray(String[]::new))
                .build();
        Fit fit = Fits.converged(
                Fits.model(table, "y ~ 0 + item + rr(0 + item | person, d = 1)", "logit"), Fits.byQuadrature(31));

        Matrix covariance = fit.random().get(0).covariance();
        double step = 0.02;
        double logLik = 0;
        for (int person = 0; person < persons; person++) {
            double integral = 0;
            for (double u = -9; u < 9; u += step) {
                double density = Math.exp(-u * u / 2) / Math.sqrt(2 * Math.PI);
                for (int item = 0; item < items; item++) {
                    double loading = covariance.get(item, 0) / Math.sqrt(covariance.get(0, 0));
                    double eta = fit.fixed().get(item).value() + loading * u;
                    density /= 1 + Math.exp(y[person * items + item] == 1 ? -eta : eta);
                }
                integral += density * step;
            }
            logLik += Math.log(integral);
        }
        assertThat(fit.logLik()).isCloseTo(logLik, within(1e-5));
    }
}
