package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Estimand;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Interval;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.inference.PredictOptions.Type;
import org.polymix.tables.Table;

/** The references are glmmTMB's predictions and residuals for rows 1, 2 and 40. */
class AfterModifiedFitTest {
    private static final Table ROWS = Table.read(Path.of("../inference/src/test/resources/modified/rows.csv"));
    private static final Table NEW = ROWS.filter(row -> row < 2 || row == 39);
    private static final ResponseSpec INFLATED =
            spec("y ~ x", "negative-binomial").zeroInflated("x").parameter("theta ~ f");

    private static ResponseSpec spec(String formula, String family) {
        return ResponseSpec.of(ROWS, formula).family(family);
    }

    private static SavedFit saved(ResponseSpec spec) {
        return SavedFit.parse(Examples.text(Examples.saved(Design.of(spec), Examples.ML)), "f");
    }

    private static Predictions predict(SavedFit saved, Type type) {
        return Predictions.of(
                Examples.ENGINE, saved, NEW, PredictOptions.defaults().withType(type));
    }

    private static void assertNear(double[] found, double percent, double... expected) {
        assertThat(found).hasSameSizeAs(expected);
        for (int i = 0; i < expected.length; i++) {
            assertThat(found[i]).isCloseTo(expected[i], withinPercentage(percent));
        }
    }

    @Test
    void eachRowHasItsOwnParameters() {
        SavedFit saved = saved(INFLATED);
        assertNear(predict(saved, Type.MEAN).values(), 0.01, 2.265493, 1.663148, 1.656079);
        assertNear(predict(saved, Type.MEAN).standardErrors(), 0.1, 0.310422, 0.371428, 0.373045);
        assertNear(predict(saved, Type.CONDITIONAL).values(), 0.01, 2.829802, 1.679937, 1.672337);
        assertNear(predict(saved, Type.CONDITIONAL).standardErrors(), 0.1, 0.403091, 0.380698, 0.382057);
        assertNear(predict(saved, Type.STRUCTURAL).values(), 0.1, 0.1994167, 0.009993445, 0.009721377);
        assertNear(predict(saved, Type.STRUCTURAL).standardErrors(), 0.1, 0.108078, 0.0184259, 0.0180323);
        assertNear(predict(saved, Type.ZERO).values(), 0.01, 0.3828191, 0.3700114, 0.3709091);
        double[] pearson = Residuals.of(Examples.ENGINE, Design.of(INFLATED).model(), saved.fit())
                .numbers("pearson");
        // The variance of the mixture is (1 − π)(μ + μ² / θ + π μ²).
        Map<String, Double> own = new HashMap<>();
        saved.fit().familyParameters().forEach(e -> own.put(e.name(), e.value()));
        double theta = Math.exp(own.getOrDefault("theta: (Intercept)", Double.NaN));
        double variance = (1 - 0.1994167) * 2.829802 * (1 + 2.829802 * (1 / theta + 0.1994167));
        assertThat(pearson[0]).isCloseTo((ROWS.numbers("y")[0] - 2.265493) / Math.sqrt(variance), within(1e-4));
    }

    @Test
    void truncatedHurdleAndMixedMeansAreThoseOfGlmmTmb() {
        Predictions truncated = predict(saved(spec("n ~ x", "poisson").truncated(true)), Type.MEAN);
        assertNear(truncated.values(), 0.01, 2.436974, 1.910119, 1.906572);
        assertNear(truncated.standardErrors(), 0.1, 0.105626, 0.149651, 0.150052);
        assertThat(predict(saved(spec("n ~ x", "poisson").truncated(true)), Type.ZERO)
                        .values())
                .containsOnly(0);
        SavedFit hurdle = saved(spec("h ~ x", "gamma").zeroInflated("x"));
        assertNear(predict(hurdle, Type.MEAN).values(), 0.01, 1659.797, 1761.382, 1760.474);
        assertNear(predict(hurdle, Type.MEAN).standardErrors(), 0.1, 168.474, 255.75, 257.084);
        assertNear(
                predict(hurdle, Type.ZERO).values(),
                1e-8,
                predict(hurdle, Type.STRUCTURAL).values());
        Predictions mixed = predict(saved(spec("y ~ x + (1 | g)", "poisson").zeroInflated("x")), Type.MEAN);
        assertNear(mixed.values(), 0.01, 2.315251, 2.126683, 2.103486);
        // glmmTMB adds the uncertainty of the variance.
        assertNear(mixed.standardErrors(), 3, 0.441339, 0.454536, 0.445969);
    }

    @Test
    void aDecreasingLinkInSmallUnitsHasItsErrorsAndOrderedLimits() {
        Table table = predict(saved(spec("w ~ x", "gamma").link("inverse")), Type.MEAN)
                .table(0.95);
        assertNear(table.numbers("prediction"), 0.01, 3276.93, 2259.364, 2253.279);
        assertNear(table.numbers("se"), 0.1, 147.615, 173.863, 174.064);
        assertThat(table.numbers("lower")[0]).isCloseTo(3276.93 * Math.exp(-1.96 * 147.615 / 3276.93), within(1.0));
        assertThat(table.numbers("upper")[0]).isCloseTo(3276.93 * Math.exp(1.96 * 147.615 / 3276.93), within(1.0));
        Predictions beyond =
                Examples.predict(saved(spec("w ~ x", "gamma").link("inverse")), NEW.with("x", new double[] {0, 50, 0}));
        assertThat(beyond.values()[1]).isNaN();
        assertThat(beyond.warnings()).anyMatch(text -> text.contains("has no mean"));
    }

    @Test
    void aModifiedFitIsSavedWholeInAFormatThatOlderReleasesRefuse() {
        SavedFit before = Examples.saved(Design.of(INFLATED), Examples.ML);
        assertThat(Examples.text(before)).contains("\"polymixSavedFit\": 2");
        assertThat(SavedFit.parse(Examples.text(before), "f").fit())
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(before.fit());
        double[] x = ROWS.numbers("x");
        x[0]++;
        SavedFit saved = saved(spec("y ~ 1", "poisson").zeroInflated("x"));
        assertThatThrownBy(() -> saved.restate(Examples.ENGINE, List.of(ROWS.with("x", x))))
                .hasMessageContaining("not the data");
    }

    @Test
    void aDroppedColumnOfAParameterIsMatchedByName() {
        Table twice = ROWS.with(
                "z", DoubleStream.of(ROWS.numbers("x")).map(x -> 2 * x).toArray());
        ResponseSpec spec = ResponseSpec.of(twice, "y ~ x").family("poisson").zeroInflated("x + z + f");
        SavedFit aliased = saved(spec);
        SavedFit plain = saved(spec("y ~ x", "poisson").zeroInflated("x + f"));
        double[] z = twice.numbers("z");
        z[1]++;
        double[] found = Examples.predict(aliased, twice.with("z", z)).values();
        assertThat(found[1]).isNaN();
        assertThat(found[3]).isCloseTo(Examples.predict(plain, ROWS).values()[3], within(1e-6));
        assertThat(draws(spec, 1).numbers("sim_1"))
                .containsExactly(
                        draws(spec("y ~ x", "poisson").zeroInflated("x + f"), 1).numbers("sim_1"));
    }

    @Test
    void weightsOfAnotherMeaningAreNamedAsTheObstacleToATest() {
        SavedFit plain = saved(spec("w ~ x", "normal").weights("n"));
        SavedFit constant = saved(spec("w ~ x", "normal").weights("n").parameter("sigma ~ 1"));
        SavedFit varying = saved(spec("w ~ x", "normal").weights("n").parameter("sigma ~ x"));
        assertThatThrownBy(() -> Anova.of(Map.of("a", plain, "b", varying))).hasMessageContaining("'sigma ~ 1'");
        assertThat(Anova.of(Map.of("a", constant, "b", varying)).rows().get(1).degrees())
                .isEqualTo(1);
    }

    @Test
    void aChanceOfExcessZerosThatVanishesHasItsUpperProfileLimit() {
        Model model = Design.of(spec("n ~ x", "poisson").zeroInflated("1")).model();
        List<Interval> intervals =
                Intervals.profile(Examples.ENGINE, model, Examples.ENGINE.fit(model), 0.95, FitOptions.defaults());
        // Without zeros, the deviance rises by −2n log(1 − π).
        double odds = Math.expm1(3.841459 / 2 / ROWS.numbers("n").length);
        assertThat(intervals.get(2).upper()).isCloseTo(Math.log(odds), within(1e-3));
    }

    @Test
    void coefficientsAtALimitLeaveTheErrorsOfPredictionsAndAnOpenSide() {
        ResponseSpec inflated = spec("n ~ x", "poisson").zeroInflated("f");
        Function<ResponseSpec, double[]> errors =
                spec -> Predictions.of(Examples.ENGINE, saved(spec), ROWS, PredictOptions.defaults())
                        .table()
                        .numbers("se");
        assertThat(errors.apply(inflated)).containsExactly(errors.apply(spec("n ~ x", "poisson")), within(1e-3));
        Interval intercept = Examples.ENGINE
                .profile(Design.of(inflated).model(), FitOptions.defaults(), List.of(Estimand.parameter(2)), 0.95)
                .get(0);
        assertThat(intercept.lower()).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    private static Table draws(ResponseSpec spec, int count) {
        return Simulator.of(
                        Examples.ENGINE,
                        Design.of(spec).model(),
                        Truth.of(saved(spec).fit()))
                .table(1, count, 1, FitOptions.defaults().listener());
    }

    @Test
    void drawsHaveEachRowsChanceOfAZero() {
        Table draws = draws(INFLATED, 1000);
        double[] chances = Predictions.of(
                        Examples.ENGINE,
                        saved(INFLATED),
                        ROWS,
                        PredictOptions.defaults().withType(Type.ZERO))
                .values();
        double[] shares = new double[ROWS.rows()];
        for (int k = 1; k <= 1000; k++) {
            double[] y = draws.numbers("sim_" + k);
            Arrays.setAll(shares, row -> shares[row] + (y[row] == 0 ? 1e-3 : 0));
        }
        assertThat(shares).containsExactly(chances, within(4 * Math.sqrt(0.25 / 1000)));
    }

    @Test
    void aCensoredResponseIsDrawnWholeAndHasNoBootstrap() {
        ResponseSpec spec = spec("v ~ x", "gamma").censored("c");
        Model model = Design.of(spec).model();
        Fit fit = saved(spec).fit();
        assertThat(DoubleStream.of(draws(spec, 1).numbers("sim_1")).max().orElseThrow())
                .isGreaterThan(6000);
        assertThat(Simulator.of(Examples.ENGINE, model, Truth.of(fit)).warnings())
                .anyMatch(text -> text.contains("before censoring"));
        assertThatThrownBy(() -> Bootstrap.of(Examples.ENGINE, model, fit, 10, 1))
                .hasMessageContaining("{profile");
        assertThatThrownBy(() ->
                        Simulator.of(Examples.ENGINE, model, Truth.of(fit)).draw(Seeds.generator(1, 1)))
                .hasMessageContaining("cannot be fitted");
        Model uncensored = Design.of(
                        spec.on(ROWS.filter(row -> ROWS.column("c").text(row).equals("none"))))
                .model();
        assertThat(Simulator.of(Examples.ENGINE, uncensored, Truth.of(fit))
                        .draw(Seeds.generator(1, 1))
                        .responses())
                .hasSize(1);
        double[] residuals = Residuals.of(Examples.ENGINE, model, fit).numbers("residual");
        double[] whole = ROWS.numbers("w");
        assertThat(IntStream.range(0, whole.length))
                .allMatch(row -> Double.isNaN(residuals[row]) == (whole[row] > 6000));
    }

    @Test
    void anovaKnowsWhatCompares() {
        assertThatThrownBy(() ->
                        anova(spec("v ~ x", "gamma"), spec("v ~ x", "gamma").censored("c")))
                .hasMessageContaining("censored differently");
        assertThatThrownBy(() ->
                        anova(spec("h ~ x", "normal"), spec("h ~ x", "gamma").zeroInflated("1")))
                .hasMessageContaining("gives the zeros a probability");
        assertThat(anova(spec("y ~ x", "poisson"), spec("y ~ x", "poisson").zeroInflated("1"))
                        .notes())
                .singleElement()
                .asString()
                .contains("on the boundary");
        assertThat(anova(spec("w ~ x", "normal"), spec("w ~ x", "normal").parameter("sigma ~ x"))
                        .notes())
                .isEmpty();
        assertThat(anova(spec("n ~ 1", "poisson"), spec("n ~ x", "poisson").truncated(true))
                        .notes())
                .singleElement()
                .asString()
                .contains("only if the models are nested");
    }

    private static Anova anova(ResponseSpec small, ResponseSpec large) {
        return Anova.of(Map.of("small", saved(small), "large", saved(large)));
    }

    @Test
    void theIntervalOfAProbabilityIsThatOfItsLogit() {
        Model model = Model.builder()
                .response(Response.builder(Observations.of("y", ROWS.numbers("y")), "poisson")
                        .intercept()
                        .modifier("zero-inflated")
                        .build())
                .build();
        Interval natural = Intervals.wald(Examples.ENGINE.fit(model), 0.95).get(1);
        Interval logit = Intervals.wald(
                        saved(spec("y ~ 1", "poisson").zeroInflated("1")).fit(), 0.95)
                .get(1);
        assertThat(natural.lower()).isCloseTo(1 / (1 + Math.exp(-logit.lower())), within(1e-5));
        assertThat(natural.upper()).isCloseTo(1 / (1 + Math.exp(-logit.upper())), within(1e-5));
    }

    @Test
    void separationTakesATruncatedMeanToOne() {
        double[] n = ROWS.numbers("n");
        Arrays.setAll(n, row -> row % 2 == 0 ? n[row] : 1);
        SavedFit saved = saved(
                ResponseSpec.of(ROWS.with("n", n), "n ~ f").family("poisson").truncated(true));
        assertThat(predict(saved, Type.MEAN).values()[1]).isCloseTo(1, within(1e-6));
    }
}
