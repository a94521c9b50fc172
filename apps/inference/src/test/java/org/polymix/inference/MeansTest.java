package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.FitOptions;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.inference.numerics.Distributions;
import org.polymix.tables.Table;
import org.polymix.valueadded.ValueAddedModel;
import org.polymix.valueadded.ValueAddedOptions;

/** The figures are from emmeans 1.8.4, on fits of lme4, lmerTest and ordinal. */
class MeansTest {
    private static final SavedFit HERDS = Examples.saved(Examples.CBPP, Examples.HERDS, "logit");
    private static final MeansOptions PERIODS = MeansOptions.of("period").onResponseScale(true);

    private static Means means(SavedFit saved, MeansOptions options) {
        return Means.of(Examples.ENGINE, saved, options);
    }

    private static SavedFit linear(Table table, String formula) {
        return Examples.saved(Examples.design(table, formula, "normal"), FitOptions.defaults());
    }

    private static double[] numbers(Means.Row row) {
        return new double[] {row.estimate(), row.standardError(), row.lower(), row.upper()};
    }

    private static void check(Means.Row row, double... expected) {
        for (int k = 0; k < expected.length; k++) {
            assertThat(numbers(row)[k]).isCloseTo(expected[k], withinPercentage(0.1));
        }
    }

    /** The cell (r, v) is empty. The others have the means 2, 5, 11, 22 and 31. */
    private static Table cells() {
        return Table.builder("cells")
                .text("a", "p p q q q r r p p q q".split(" "))
                .text("b", "u u u u u u u v v v v".split(" "))
                .numbers("y", 1, 3, 4, 5, 6, 10, 12, 21, 23, 30, 32)
                .build();
    }

    @Test
    void givesProbabilitiesAndOddsRatios() {
        Means means = means(HERDS, PERIODS);
        check(means.means().get(0), 0.198049157, 0.036922746, 0.135383858, 0.28031643);
        check(means.pairs().get(0), 2.6974743, 0.82715751, 1.22696565, 5.9303759);
        assertThat(means.pairs().get(0).name()).isEqualTo("period1 / period2");
        assertThat(means.pairs().get(4).probability()).isCloseTo(0.59466467, within(1e-3));
        assertThat(means.notes()).contains("Comparisons are odds ratios.");
    }

    @Test
    void adjustsByHolmAndAgainstAControl() {
        List<Means.Row> holm = means(HERDS, PERIODS.withAdjustment(MeansOptions.Multiplicity.HOLM))
                .pairs();
        check(holm.get(0), 2.6974743, 0.82715751, 1.20119484, 6.0576080);
        assertThat(holm.stream().mapToDouble(Means.Row::probability).toArray())
                .containsExactly(
                        new double[] {0.004847, 0.002747, 0.001308, 0.720235, 0.633469, 0.702037}, within(5e-4));
        List<Means.Row> dunnett = means(HERDS, PERIODS.withControl("1")).pairs();
        assertThat(dunnett)
                .extracting(Means.Row::name)
                .containsExactly("period2 / period1", "period3 / period1", "period4 / period1");
        // emmeans simulates this distribution, to about three digits.
        assertThat(dunnett.get(0).upper()).isCloseTo(0.7692, within(3e-3));
        assertThat(dunnett.get(0).probability()).isCloseTo(0.00364, within(1e-4));
    }

    @Test
    void takesAnOffsetAtItsMeanUnlessItsColumnIsGiven() {
        SavedFit saved =
                Examples.saved(Examples.CBPP, "incidence ~ factor(period) + offset(log(size)) + (1 | herd)", "poisson");
        check(
                means(SavedFit.parse(Examples.text(saved), "saved"), PERIODS)
                        .means()
                        .get(0),
                2.43391046,
                0.47183596,
                1.66452889,
                3.5589170);
        check(means(saved, PERIODS.at("size", 15.0357143)).means().get(0), 2.892294039, 0.560697841);
    }

    @Test
    void measuresLatentMeansFromTheThresholds() {
        Means means = means(
                Examples.saved(Examples.WINE, "rating ~ temp + contact + (1 | judge)", "ordinal"),
                MeansOptions.of("temp"));
        check(means.means().get(0), -1.6343069, 0.54707110);
        check(means.pairs().get(0), -3.0629966, 0.59537618);
    }

    @Test
    void aSavedFitTransformsTheMeanOfACovariate() {
        SavedFit saved = SavedFit.parse(
                Examples.text(linear(Examples.SLEEP, "Reaction ~ log(Days + 1) + (1 | Subject)")), "saved");
        Means.Row mean = means(saved, MeansOptions.of("Days")).means().get(0);
        check(mean, 306.28479, 9.0763758, 287.15222, 325.41737);
        assertThat(mean.degrees()).isCloseTo(17.199473, within(0.01));
        assertThat(mean.at()).isEqualTo(Map.of("Days", "4.5"));
        check(
                means(saved, MeansOptions.of("Days").at("Days", 0, 3, 9))
                        .pairs()
                        .get(0),
                -55.484804,
                4.9391222,
                -67.168746,
                -43.800862);
    }

    @Test
    void weighsCellsEquallyAndMarksWhatNeedsAnEmptyOne() {
        for (String terms : List.of("a * b", "C(a, sum) * C(b, helmert)", "0 + ordered(a):b")) {
            SavedFit saved = linear(cells(), "y ~ " + terms);
            Means means = means(saved, MeansOptions.of("a"));
            // The residual variance is 10 / 6.
            check(means.means().get(1), 18, Math.sqrt(10.0 / 6 * (1.0 / 3 + 1.0 / 2) / 4));
            assertThat(means.means()).extracting(Means.Row::estimable).containsExactly(true, true, false);
            assertThat(means.pairs()).extracting(Means.Row::estimable).containsExactly(true, false, false);
            assertThat(means.means().get(2).estimate()).isNaN();
            Means.Row pair = means(saved, MeansOptions.of("a | b")).pairs().get(3);
            check(pair, -9, Math.sqrt(10.0 / 6));
            assertThat(pair.at()).isEqualTo(Map.of("b", "v"));
            assertThat(pair.probability()).isCloseTo(Distributions.fTail(81 * 0.6, 1, 6), withinPercentage(1));
        }
    }

    @Test
    void marksWhatSeparationMakesInfinite() {
        Table table = Table.builder("separated")
                .text("a", "p p p q q q r r r".split(" "))
                .numbers("y", 0, 1, 1, 0, 0, 1, 0, 0, 0)
                .build();
        Means means = means(Examples.saved(table, "y ~ a", "logit"), MeansOptions.of("a"));
        assertThat(means.means()).extracting(Means.Row::estimable).containsExactly(true, true, false);
        check(means.pairs().get(0), Math.log(4), Math.sqrt(3));
    }

    @Test
    void aZeroInflatedModelSaysWhatTheMeanIsOf() {
        SavedFit saved = Examples.saved(
                Design.of(ResponseSpec.of(Examples.CBPP, "incidence ~ factor(period)")
                        .family("poisson")
                        .zeroInflated("size")),
                Examples.ML);
        Means means = means(saved, PERIODS);
        check(means.means().get(0), Math.exp(saved.fit().fixed().get(0).value()));
        assertThat(means.notes()).anyMatch(note -> note.contains("before it is modified (zero-inflated"));
    }

    @Test
    void aJointModelGivesEachResponseThatHasThePredictors() {
        SavedFit saved = Examples.saved(
                Design.of(
                        ResponseSpec.of(cells(), "y ~ a + b").name("first"),
                        ResponseSpec.of(cells(), "y ~ b").name("second")),
                Examples.ML);
        assertThat(means(saved, MeansOptions.of("a")).means())
                .extracting(Means.Row::response)
                .containsOnly("first");
        assertThat(means(saved, MeansOptions.of("b")).pairs())
                .extracting(Means.Row::response)
                .containsExactly("first", "second");
        check(means(saved, MeansOptions.of("b").withResponse("second")).means().get(1), 26.5);
    }

    @Test
    void anOldSavedFitAsksForItsCovariates() {
        SavedFit saved = SavedFit.read(Path.of("src/test/resources/format-1/binomial.json"));
        assertThatThrownBy(() -> means(saved, MeansOptions.of("period"))).hasMessageContaining("{at = size=");
        check(
                means(saved, MeansOptions.of("period").at("size", 20)).means().get(0),
                saved.fit().fixed().get(0).value() + 0.2);
    }

    @Test
    void refusesWhatItCannotDo() {
        assertThatThrownBy(() -> means(HERDS, MeansOptions.of("herd"))).hasMessageContaining("'herd'");
        assertThatThrownBy(() -> means(HERDS, PERIODS.withControl("9"))).hasMessageContaining("control");
        assertThatThrownBy(() -> means(HERDS, PERIODS.at("size", 1))).hasMessageContaining("'size'");
        assertThatThrownBy(() -> means(HERDS, PERIODS.at("period", 7))).hasMessageContaining("not among its levels");
        assertThatThrownBy(() -> means(HERDS, PERIODS.withAdjustment(MeansOptions.Multiplicity.DUNNETT)))
                .hasMessageContaining("{control");
        assertThatThrownBy(() -> means(
                        HERDS,
                        PERIODS.at(
                                "period",
                                IntStream.range(0, 5001).asDoubleStream().toArray())))
                .hasMessageContaining("the limit is 5000");
        for (String spec : List.of("", "a |", "| a", "a | b | c", "a * a", "a (")) {
            assertThatThrownBy(() -> MeansOptions.of(spec)).hasMessageContaining("Cannot read");
        }
    }

    @Test
    void givesManyMeansWithoutTheirPairs() {
        int levels = 120;
        Table plots = Table.builder("plots")
                .text(
                        "variety",
                        IntStream.range(0, 2 * levels)
                                .mapToObj(row -> "v" + (100 + row / 2))
                                .toArray(String[]::new))
                .numbers("y", IntStream.range(0, 2 * levels).asDoubleStream().toArray())
                .build();
        SavedFit saved = linear(plots, "y ~ variety");
        Means all = means(saved, MeansOptions.of("variety"));
        assertThat(all.means()).hasSize(levels);
        assertThat(all.means().get(7).estimate()).isCloseTo(14.5, within(1e-8));
        assertThat(all.pairs()).isEmpty();
        assertThat(all.notes()).anyMatch(note -> note.startsWith("The 7140 comparisons are left out"));
        MeansOptions against = MeansOptions.of("variety").withControl("v100");
        assertThat(means(saved, against.withAdjustment(MeansOptions.Multiplicity.HOLM))
                        .pairs())
                .hasSize(levels - 1);
    }

    private static Means sizes(String left, String family) {
        SavedFit saved = Examples.saved(
                Examples.design(Examples.CBPP, left + " ~ factor(period)", family), FitOptions.defaults());
        return means(SavedFit.parse(Examples.text(saved), "saved"), PERIODS);
    }

    @Test
    void undoesALogarithmOfAnyBase() {
        for (String left : List.of("log(size)", "log10(size)", "log2(size)", "log(size, 3)", "log(base = 3, size)")) {
            Means means = sizes(left, "normal");
            check(means.means().get(0), 17.4491802, 2.87493091, 12.5369099, 24.2861992);
            check(means.pairs().get(0), 1.36807249, 0.324411675, 0.729085043, 2.56708372);
            assertThat(means.notes()).contains("They are geometric means of size, not arithmetic means.");
        }
    }

    @Test
    void undoesAShiftAndASquareRoot() {
        check(sizes("log1p(size)", "normal").means().get(0), 17.5127363, 2.70540089, 12.8075155, 23.8213668);
        Means shifted = sizes("log(size + 2)", "normal");
        check(shifted.means().get(0), 17.568604, 2.59270327, 13.0001435, 23.52844);
        check(shifted.pairs().get(0), 1.28354301, 0.244758834);
        assertThat(shifted.notes()).contains("Comparisons are ratios of size + 2.");
        Means root = sizes("sqrt(size)", "normal");
        check(root.means().get(0), 17.9971273, 2.23838179, 13.7857365, 22.7690198);
        check(root.pairs().get(0), 0.491940355, 0.37969734);
        assertThat(sizes("I(1 / size)", "normal").notes()).anyMatch(note -> note.endsWith("as it is written."));
    }

    /** The figures are from survival's survreg. */
    @Test
    void familiesOfALogarithmGiveItsAntilog() {
        Means lognormal = sizes("size", "lognormal");
        check(lognormal.means().get(0), 17.44918021, 2.77035274);
        check(lognormal.pairs().get(0), 1.36807249);
        assertThat(lognormal.notes()).contains("They are geometric means, not arithmetic means.");
        Means weibull = sizes("size", "weibull");
        check(weibull.means().get(0), 19.74289942, 2.35364374);
        check(weibull.pairs().get(0), 1.15751671);
    }

    @Test
    void aValueAddedModelHasTheMeansOfItsFixedFormula() {
        SavedFit saved = Examples.saved(
                ValueAddedModel.of(Examples.read("cohort/scores.csv"), ValueAddedOptions.defaults()),
                FitOptions.defaults());
        assertThat(means(SavedFit.parse(Examples.text(saved), "saved"), MeansOptions.of("year")).means().stream()
                        .mapToDouble(Means.Row::estimate)
                        .toArray())
                .containsExactly(
                        saved.fit().fixed().stream()
                                .mapToDouble(Estimate::value)
                                .toArray(),
                        within(1e-10));
    }

    @Test
    void averagesANestedFactorWithinTheOuterOne() {
        // The cells' means are 2, 5 and 11 in p, and 22 in q.
        Table table = Table.builder("nested")
                .text("a", "p p p p p p p q q".split(" "))
                .text("b", "s s t t t u u v v".split(" "))
                .numbers("x", 1, 3, 2, 1, 3, 0, 4, 1, 3)
                .numbers("y", 3, 1, 4, 5, 6, 10, 12, 21, 23)
                .build();
        for (String terms : List.of("a / b", "a + b", "b + a")) {
            SavedFit saved = SavedFit.parse(Examples.text(linear(table, "y ~ " + terms)), "saved");
            Means outer = means(saved, MeansOptions.of("a"));
            check(outer.means().get(0), 6, Math.sqrt(8.0 / 5 * (1.0 / 2 + 1.0 / 3 + 1.0 / 2) / 9));
            check(outer.pairs().get(0), -16);
            assertThat(outer.notes()).anyMatch(note -> note.contains("'b' is nested in a"));
            check(means(saved, MeansOptions.of("b")).means().get(2), 11);
            assertThat(means(saved, MeansOptions.of("b | a")).means())
                    .extracting(Means.Row::estimable)
                    .containsExactly(true, true, true, false, false, false, false, true);
        }
        check(
                means(linear(table, "y ~ a / b + x"), MeansOptions.of("x"))
                        .means()
                        .get(0),
                (6 + 22) / 2.0);
    }

    @Test
    void readsRequestsAsEmmeansUsersWriteThem() {
        MeansOptions options = MeansOptions.of("pairwise ~ period").withControl("1.0");
        List<Means.Row> plain = means(HERDS, options.withAdjustment(MeansOptions.Multiplicity.NONE))
                .pairs();
        List<Means.Row> bounded = means(HERDS, options.withAdjustment(MeansOptions.Multiplicity.BONFERRONI))
                .pairs();
        assertThat(bounded.get(0).name()).isEqualTo("period2 - period1");
        for (int k = 0; k < 3; k++) {
            assertThat(bounded.get(k).probability()).isCloseTo(3 * plain.get(k).probability(), withinPercentage(0.01));
        }
    }
}
