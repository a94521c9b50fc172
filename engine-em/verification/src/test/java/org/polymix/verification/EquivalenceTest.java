package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Model;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Support;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** Methods and families that must agree where their theories meet. */
class EquivalenceTest {
    private static final String CROSSED = "y ~ x + (1 | g) + (1 | b)";

    private static Model model(String family) {
        return Fits.model(Samples.grouped(2, family, 216), CROSSED, family);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ep", "fe", "fe-mean", "laplace", "laplace-em", "agq"})
    void normalResponsesAreFittedExactly(String method) {
        Model model = Fits.model(Samples.grouped(2, "normal", 216), "y ~ x + (0 + factor(t) | g)", "normal");
        Fit exact = Fits.converged(model, Fits.by("ecme").withCriterion(Criterion.ML));
        Fit fit = Fits.converged(model, method);
        assertThat(fit.logLik()).isCloseTo(exact.logLik(), within(1e-6));
        Fits.assertSame(fit, exact, 2e-4);
    }

    @ParameterizedTest
    @CsvSource({
        "logit, ordinal, laplace",
        "probit, ordinal-probit, ep",
        "logit, ordinal, ep",
        "probit, ordinal-probit, fe",
        "logit, ordinal, laplace-em",
        "probit, ordinal-probit, pql",
        "logit, ordinal, 2pl"
    })
    void twoCategoriesAreBinary(String binary, String ordinal, String method) {
        Fit expected = Fits.converged(model(binary), method);
        Fit fit = Fits.converged(Fits.model(Samples.grouped(2, binary, 216), CROSSED, ordinal), method);
        assertThat(fit.logLik()).isCloseTo(expected.logLik(), within(1e-4));
        assertThat(-fit.familyParameters().get(0).value())
                .isCloseTo(expected.fixed("y", "(Intercept)").value(), within(1e-4));
        assertThat(fit.fixed("y", "x").standardError())
                .isCloseTo(expected.fixed("y", "x").standardError(), within(1e-3));
        assertThat(fit.random("g").covariance().get(0, 0))
                .isCloseTo(expected.random("g").covariance().get(0, 0), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"logit, laplace-em", "probit, laplace", "cloglog, fe-mean", "probit, fe", "logit, agq", "cloglog, pql"})
    void trialsGiveTheEstimatesOfTheirExpandedRows(String family, String method) {
        Table rows = Samples.grouped(3, family, 288);
        double[] y = rows.numbers("y");
        Table cells = rows.filter(i -> i < 72)
                .with(
                        "s",
                        IntStream.range(0, 72)
                                .mapToDouble(i -> y[i] + y[i + 72] + y[i + 144] + y[i + 216])
                                .toArray());
        Fits.assertSame(
                Fits.converged(Fits.model(cells, "cbind(s, 4 - s) ~ t + (1 | g)", family), method),
                Fits.converged(Fits.model(rows, "y ~ t + (1 | g)", family), method),
                2e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"logit", "poisson"})
    void pqlByMlIsLaplaceEmForCanonicalLinks(String family) {
        Fits.assertSame(
                Fits.converged(model(family), Fits.by("pql").withCriterion(Criterion.ML)),
                Fits.converged(model(family), "laplace-em"),
                1e-4);
    }

    /** The definition of PQL: the weighted linear model of the working response gives the estimates back. */
    @ParameterizedTest
    @CsvSource({"probit, REML", "cloglog, ML", "poisson, REML", "exponential, ML"})
    void pqlIsTheLinearFitOfItsOwnWorkingResponse(String name, Criterion criterion) {
        Table table = Samples.grouped(2, name, 216);
        Fit pql = Fits.converged(
                model(name), Fits.by("pql").withCriterion(criterion).withSetting("dispersion", "estimate"));
        DenseModel dense = new DenseModel(model(name));
        double[] eta = MatrixUtils.createRealVector(dense.x.operate(Fits.values(pql.fixed())))
                .add(MatrixUtils.createRealVector(dense.z.operate(Fits.stacked(pql, Effects::values))))
                .toArray();
        Family family = Fits.ENGINE.plugin(Family.class, name);
        double[] working = new double[eta.length];
        double[] weights = new double[eta.length];
        double[] none = {};
        for (int i = 0; i < eta.length; i++) {
            double slope = (family.mean(eta[i] + 1e-5, none) - family.mean(eta[i] - 1e-5, none)) / 2e-5;
            working[i] = eta[i] + (table.column("y").number(i) - family.mean(eta[i], none)) / slope;
            weights[i] = slope * slope / family.variance(eta[i], 1, none);
        }
        Fit linear = Fits.converged(
                Design.of(ResponseSpec.of(table.with("y", working).with("w", weights), CROSSED)
                                .weights("w"))
                        .model(),
                Fits.by("ecme").withCriterion(criterion));
        assertThat(Fits.values(linear.fixed())).containsExactly(Fits.values(pql.fixed()), within(1e-4));
        assertThat(Fits.errors(linear.fixed())).containsExactly(Fits.errors(pql.fixed()), within(1e-4));
        assertThat(linear.random("g").covariance().get(0, 0))
                .isCloseTo(pql.random("g").covariance().get(0, 0), within(2e-4));
        assertThat(linear.residual().get(0).covariance().get(0, 0))
                .isCloseTo(pql.familyParameters().get(0).value(), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"REML, fixed", "ML, estimate"})
    void ordinalPqlIsThatOfTheStackedIndicators(Criterion criterion, String dispersion) {
        Table table = Samples.grouped(2, "ordinal-probit", 216);
        Table stacked = table.select(IntStream.range(0, 432).map(i -> i % 216).toArray())
                .with("j", IntStream.range(0, 432).mapToDouble(i -> i / 216).toArray());
        FitOptions options = Fits.by("pql").withCriterion(criterion).withSetting("dispersion", dispersion);
        Fit binary = Fits.converged(
                Fits.model(stacked, "I(y > j) ~ 0 + factor(j) + x + (1 | g) + (1 | b)", "probit"), options);
        Fit ordinal = Fits.converged(model("ordinal-probit"), options);
        assertThat(-ordinal.familyParameters().get(1).value())
                .isCloseTo(binary.fixed().get(1).value(), within(1e-4));
        assertThat(ordinal.familyParameters().get(1).standardError())
                .isCloseTo(binary.fixed().get(1).standardError(), within(1e-4));
        assertThat(ordinal.random("g").covariance().get(0, 0))
                .isCloseTo(binary.random("g").covariance().get(0, 0), within(1e-4));
    }

    @Test
    void twoStepsTakeTheFixedEffectsOfTheGlmAndSaySo() {
        Fit fit = Fits.converged(model("logit"), "2pl");
        Fit glm = Fits.converged(Fits.model(Samples.grouped(2, "logit", 216), "y ~ x", "logit"), "laplace");
        assertThat(Fits.values(fit.fixed())).containsExactly(Fits.values(glm.fixed()), within(1e-4));
        assertThat(Fits.errors(fit.fixed())).containsExactly(Fits.errors(glm.fixed()), within(1e-4));
        assertThat(fit.notes().get(0)).contains("population-averaged", "ignore the clustering");
        assertThat(fit.diagnostics().get("conditional variance ratio of g")).isBetween(0.1, 1.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"probit", "logit", "ordinal", "ordinal-probit", "negative-binomial", "gamma"})
    void epHasItsGradientAndComesCloseToQuadrature(String family) {
        Model model = Fits.model(Samples.grouped(4, family, 144), "y ~ x + (1 | g)", family);
        Scores.assertGradient(model, Fits.by("ep"));
        Fit exact = Fits.converged(model, Fits.byQuadrature(30));
        Fit ep = Fits.converged(model, "ep");
        if (Fits.ENGINE.plugin(Family.class, family).support() == Support.SUCCESSES) {
            assertThat(ep.logLik())
                    .isCloseTo(
                            exact.logLik(),
                            within(Math.abs(Fits.converged(model, "laplace").logLik() - exact.logLik())));
        }
        assertThat(ep.random("g").covariance().get(0, 0))
                .isCloseTo(exact.random("g").covariance().get(0, 0), withinPercentage(2));
        assertThat(ep.fixed("y", "x").standardError())
                .isCloseTo(exact.fixed("y", "x").standardError(), withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"ordinal, normal", "poisson, gamma"})
    void jointLikelihoodsHaveTheirGradients(String first, String second) {
        Model model = Design.of(Stream.of(first, second)
                        .map(family -> ResponseSpec.of(Samples.grouped(5, family, 144), "y ~ x + (1 | id | g)")
                                .family(family))
                        .toList())
                .model();
        Stream.of(Fits.by("laplace"), Fits.by("ep"), Fits.byQuadrature(3))
                .forEach(options -> Scores.assertGradient(model, options));
        Stream.of("pql", "2pl", "laplace-em", "fe")
                .forEach(method -> assertThat(
                                Fits.converged(model, method).random("id").correlation(0, 1))
                        .isGreaterThan(0.3));
    }

    @Test
    void laplaceWarnsOfFewBinaryRowsWithALargeVarianceAndOfNothingElse() {
        String formula = "y ~ x + (1 | a)";
        assertThat(Fits.converged(Fits.model(Samples.crossed(1, 1200, 300, "probit"), formula, "probit"), "laplace")
                        .warnings())
                .singleElement()
                .asString()
                .contains("'a'", "ep", "{methods = laplace,exact}");
        assertThat(Fits.converged(Fits.model(Samples.crossed(1, 1200, 40, "probit"), formula, "probit"), "laplace")
                        .warnings())
                .isEmpty();
        assertThat(Fits.converged(Fits.model(Samples.crossed(1, 1200, 300, "poisson"), formula, "poisson"), "laplace")
                        .warnings())
                .isEmpty();
    }

    /** The parameters are those of R's dnbinom and dgamma, here by way of Commons Math. */
    @Test
    void densitiesAreTheOnesThatTheirNamesMean() {
        double mu = Math.exp(0.4);
        assertThat(logDensity("negative-binomial", 5, 3))
                .isCloseTo(new PascalDistribution(3, 3 / (3 + mu)).logProbability(5), within(1e-12));
        assertThat(logDensity("gamma", 2.5, 0.7))
                .isCloseTo(new GammaDistribution(0.7, mu / 0.7).logDensity(2.5), within(1e-12));
        assertThat(logDensity("negative-binomial", 5, 1e13)).isCloseTo(logDensity("poisson", 5), within(1e-11));
        assertThat(logDensity("cloglog", 1)).isCloseTo(Math.log(1 - Math.exp(-mu)), within(1e-14));
    }

    private static double logDensity(String name, double y, double... parameters) {
        Family family = Fits.ENGINE.plugin(Family.class, name);
        double[][] out = new double[1][1];
        family.derivatives(Batch.of(1, new double[] {y}, new double[] {1}, new double[] {0.4}, parameters), 0, out);
        return out[0][0] + family.constant(y, 1);
    }
}
