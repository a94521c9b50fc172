package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Estimand;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Interval;
import org.polymix.api.model.Model;
import org.polymix.api.spi.Family;
import org.polymix.tables.Table;

/** Under separation, what is finite equals the fit without the perfectly predicted rows. */
class SeparationTest {
    private static final int ROWS = 300;

    /** The last 40 rows have an extreme response and rare = 1, or with a slope, a rare of the matching sign. */
    private static Table table(String family, int rows, boolean slope) {
        Random random = new Random(4);
        Family source = Fits.ENGINE.plugin(Family.class, family);
        double[] effects = random.doubles(20, -1.2, 1.2).toArray();
        double[][] columns = new double[4][rows];
        for (int i = 0; i < rows; i++) {
            double x = random.nextGaussian();
            double y = source.draw(0.5 * x + effects[i % 20], 1, Samples.parameters(family), random);
            double rare = i < ROWS - 40 ? 0 : slope ? Math.pow(-1, i) * Math.exp(2 * random.nextGaussian()) : 1;
            columns[0][i] = rare == 0 ? y : rare > 0 ? 0 : family.startsWith("ordinal") ? 2 : 1;
            columns[1][i] = x;
            columns[2][i] = rare;
            columns[3][i] = i % 20;
        }
        return Table.builder("rare")
                .numbers("y", columns[0])
                .numbers("x", columns[1])
                .numbers("rare", columns[2])
                .numbers("g", columns[3])
                .build();
    }

    static Stream<Arguments> cases() {
        return Stream.of("logit", "probit", "cloglog", "poisson", "negative-binomial", "ordinal", "ordinal-probit")
                .flatMap(family -> Stream.of("laplace", "laplace-em", "fe-mean", "fe", "pql", "2pl", "agq", "ep")
                        .flatMap(method -> Stream.of(false, true)
                                .filter(slope -> !slope || family.matches("logit|probit|cloglog|ordinal"))
                                .map(slope -> Arguments.of(family, method, slope))));
    }

    private static void assertLimit(String family, FitOptions options, boolean slope) {
        Fit fit = Fits.converged(Fits.model(table(family, ROWS, slope), "y ~ x + rare + (1 | g)", family), options);
        Fit reduced = Fits.converged(Fits.model(table(family, ROWS - 40, slope), "y ~ x + (1 | g)", family), options);
        List<Estimate> finite =
                fit.estimates().stream().filter(e -> !e.name().equals("rare")).toList();
        for (int j = 0; j < finite.size(); j++) {
            Estimate expected = reduced.estimates().get(j);
            if (!expected.name().equals("theta") || expected.value() < 100) {
                assertThat(finite.get(j).value()).isCloseTo(expected.value(), within(1e-3 * expected.standardError()));
                assertThat(finite.get(j).standardError()).isCloseTo(expected.standardError(), withinPercentage(0.2));
            }
        }
        assertThat(fit.logLik()).isCloseTo(reduced.logLik(), within(1e-3));
        assertThat(fit.fixed("y", "rare").standardError()).isNaN();
        assertThat(fit.unbounded().rows()).isEqualTo(1);
        assertThat(String.join(" ", fit.warnings()))
                .contains("40 of its 300 rows", "'rare' is infinite")
                .doesNotContain("identify");
        assertThat(Fits.stacked(fit, Effects::standardErrors))
                .containsExactly(Fits.stacked(reduced, Effects::standardErrors), within(1e-3));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theFiniteEstimatesAreThoseWithoutTheRows(String family, String method, boolean slope) {
        assertLimit(family, Fits.by(method), slope);
    }

    @Test
    void theRowsDoNotCountTowardsADispersion() {
        assertLimit("poisson", Fits.by("pql").withSetting("dispersion", "estimate"), false);
    }

    @Test
    void aCategoryThatOnlyOneLevelHasTakesItsThresholdAlong() {
        Table whole = table("ordinal", ROWS, false);
        Fit fit = Fits.converged(Fits.model(whole, "I(y - rare) ~ x + rare + (1 | g)", "ordinal"), "laplace");
        Fit reduced =
                Fits.converged(Fits.model(table("ordinal", ROWS - 40, false), "y ~ x + (1 | g)", "ordinal"), "laplace");
        assertThat(fit.unbounded().rows()).isEqualTo(2);
        assertThat(String.join(" ", fit.warnings()))
                .contains("40 of its 300 rows perfectly and rule out some categories")
                .doesNotContain("without these rows");
        assertThat(fit.logLik()).isCloseTo(reduced.logLik(), within(1e-6));
        assertThat(fit.fixed("I(y - rare)", "x").standardError())
                .isCloseTo(reduced.fixed("y", "x").standardError(), withinPercentage(0.1));
        assertThat(fit.familyParameters().get(0).standardError()).isNaN();
    }

    @ParameterizedTest
    @ValueSource(strings = {"laplace", "ep", "pql", "agq", "fe"})
    void completeSeparationLeavesNothingFinite(String method) {
        Fit fit = Fits.ENGINE.fit(
                Fits.model(table("logit", ROWS, false), "I(x > 0.3) ~ x + (1 | g)", "logit"), Fits.by(method));
        assertThat(fit.logLik()).isCloseTo(0, within(1e-6));
        assertThat(Fits.errors(fit.estimates())).as("%s", fit).containsOnly(Double.NaN);
        assertThat(fit.warnings())
                .anyMatch(text -> text.contains("300 of its 300 rows") && text.contains("No row is left"));
    }

    @Test
    void aFarRowThatIsNearlyCertainIsNoSeparation() {
        Fit fit = Fits.converged(
                Fits.model(table("logit", ROWS, false), "y ~ I(x - 500 * rare) + (1 | g)", "logit"), "laplace");
        assertThat(fit.unbounded().rows()).isZero();
    }

    @Test
    void theProfileOfAnInfiniteCoefficientHasOneFiniteLimit() {
        Table table = table("logit", ROWS, false);
        Model model = Fits.model(table, "y ~ x + rare + (1 | g)", "logit");
        Interval interval = Fits.ENGINE
                .profile(model, FitOptions.defaults(), List.of(Estimand.parameter(2)), 0.95)
                .get(0);
        Fit held = Fits.converged(
                Fits.model(table, "y ~ x + offset(" + interval.upper() + " * rare) + (1 | g)", "logit"), "laplace");
        assertThat(interval.lower()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(2 * (Fits.ENGINE.fit(model).logLik() - held.logLik())).isCloseTo(3.8415, within(2e-3));
    }
}
