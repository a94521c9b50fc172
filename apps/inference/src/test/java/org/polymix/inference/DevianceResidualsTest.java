package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Model;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** Holds the residuals to the textbook deviances of the families. */
class DevianceResidualsTest {
    private interface Formula {
        double of(double y, double mean, double[] parameters);
    }

    private static ResponseSpec data(String family, double intercept, int trials, Double... parameters) {
        return CheckDesign.right(family, 30, 5, intercept, trials, parameters).spec(1);
    }

    private static Table residuals(ResponseSpec spec) {
        Model model = Design.of(spec).model();
        return Residuals.of(Examples.ENGINE, model, Examples.ENGINE.fit(model));
    }

    private static void assertResiduals(ResponseSpec spec, Formula formula) {
        Model model = Design.of(spec).model();
        Fit fit = Examples.ENGINE.fit(model);
        Table table = Residuals.of(Examples.ENGINE, model, fit);
        double[] y = table.numbers("observed");
        double[] means = table.numbers("fitted");
        double[] own = fit.responses().get(0).familyParameters().stream()
                .mapToDouble(estimate -> estimate.value())
                .toArray();
        double[] expected = IntStream.range(0, y.length)
                .mapToDouble(i -> Math.sqrt(model.responses().get(0).weight(i)) * formula.of(y[i], means[i], own))
                .toArray();
        assertThat(table.numbers("deviance")).doesNotContain(Double.NaN).containsExactly(expected, within(1e-6));
    }

    private static double root(double half, double sign) {
        return Math.copySign(Math.sqrt(2 * half), sign);
    }

    private static double entropy(double y, double mean) {
        return y == 0 ? 0 : y * Math.log(y / mean);
    }

    private static double poisson(double y, double mean) {
        return root(entropy(y, mean) - y + mean, y - mean);
    }

    @Test
    void countsReachTheSupremumAtAnInfinitePredictor() {
        ResponseSpec counts = data("poisson", 0, 1);
        assertThat(counts.table().numbers("y")).contains(0);
        Table weighted = counts.table()
                .with("w", IntStream.range(0, 150).mapToDouble(i -> 1 + i % 3).toArray());
        assertResiduals(counts.on(weighted).weights("w"), (y, mean, own) -> poisson(y, mean));
        assertResiduals(
                data("negative-binomial", 0.5, 1, 2.0),
                (y, mean, own) -> root(entropy(y, mean) - entropy(y + own[0], mean + own[0]), y - mean));
        for (String family : new String[] {"logit", "probit", "cloglog"}) {
            assertResiduals(
                    data(family, 0, 4), (y, p, own) -> root(4 * (entropy(y, p) + entropy(1 - y, 1 - p)), y - p));
        }
    }

    @Test
    void amountsAreScaledByTheirDispersion() {
        Formula gamma = (y, mean, own) -> root(own[0] * (y / mean - 1 - Math.log(y / mean)), y - mean);
        assertResiduals(data("gamma", 0, 1, 3.0), gamma);
        assertResiduals(data("tweedie", 0, 1, 1.5, 1.5), (y, mean, own) -> {
            double a = 2 - own[1];
            double b = 1 - own[1];
            return root(
                    (Math.pow(y, a) / (a * b) - y * Math.pow(mean, b) / b + Math.pow(mean, a) / a) / own[0], y - mean);
        });
    }

    @Test
    void theLinkChangesNeitherTheSaturatedModelNorTheSign() {
        ResponseSpec normal = data("normal", 1.5, 1, 1.0);
        assertThat(DoubleStream.of(normal.table().numbers("y")).min().orElseThrow())
                .isNegative();
        assertResiduals(normal.link("log"), (y, mean, own) -> (y - mean) / own[0]);
        assertResiduals(
                ResponseSpec.of(Examples.SLEEP, "Reaction ~ Days")
                        .family("gamma")
                        .link("inverse"),
                (y, mean, own) -> root(own[0] * (y / mean - 1 - Math.log(y / mean)), y - mean));
    }

    @Test
    void theSignChangesWhereTheDevianceIsZero() {
        assertResiduals(
                data("lognormal", 0, 1, 0.8), (y, mean, own) -> (Math.log(y / mean) + own[0] * own[0] / 2) / own[0]);
        assertResiduals(
                CheckDesign.right("poisson", 30, 5, 1, 1).withZeros(0.3).spec(1).zeroInflated("1"), (y, mean, own) -> {
                    double zero = 1 / (1 + Math.exp(-own[0]));
                    double count = mean / (1 - zero);
                    return y > 0 ? poisson(y, count) : root(-Math.log(zero + (1 - zero) * Math.exp(-count)), -1);
                });
    }

    @Test
    void areMissingForCensoredRowsAndCorrelatedResiduals() {
        ResponseSpec sleep = ResponseSpec.of(Examples.SLEEP, "Reaction ~ Days");
        assertThat(residuals(sleep.residual("ar1(Days | Subject)")).numbers("deviance"))
                .containsOnly(Double.NaN);
        Table separate = residuals(sleep.residual("diag(Days)"));
        assertThat(separate.numbers("deviance")).doesNotContain(Double.NaN).isEqualTo(separate.numbers("pearson"));
        String[] sides =
                IntStream.range(0, 180).mapToObj(i -> i == 3 ? "right" : "none").toArray(String[]::new);
        Table censored = residuals(sleep.on(Examples.SLEEP.with("side", sides)).censored("side"));
        assertThat(censored.numbers("deviance")[3]).isNaN();
        assertThat(censored.numbers("deviance")[4]).isCloseTo(censored.numbers("pearson")[4], within(1e-9));
    }
}
