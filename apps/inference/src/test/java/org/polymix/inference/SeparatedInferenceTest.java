package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Interval;
import org.polymix.formulas.Design;
import org.polymix.tables.Table;

/** The reference level, a, is perfectly predicted. What stays finite must agree with the fit without its rows. */
class SeparatedInferenceTest {
    private static final String FORMULA = "y ~ f + x + (1 | g)";

    private static Table table(int categories, int certain, double unit) {
        Random random = new Random(3);
        int rows = 240;
        double[][] columns = new double[3][rows];
        String[] levels = new String[rows];
        for (int row = 0; row < rows; row++) {
            double x = random.nextGaussian();
            double latent = 0.5 * x + Math.sin(row / 12 * 2) + random.nextGaussian();
            levels[row] = List.of("a", "b", "c", "d").get(row % 4);
            columns[0][row] = row % 4 == 0 ? certain : Math.max(0, Math.min(categories - 1, Math.floor(latent + 1)));
            columns[1][row] = unit * x;
            columns[2][row] = row / 12;
        }
        return Table.builder("separated")
                .numbers("y", columns[0])
                .numbers("x", columns[1])
                .numbers("g", columns[2])
                .text("f", levels)
                .build();
    }

    @ParameterizedTest
    @CsvSource({"logit,2,0,1", "probit,2,1,1e9", "cloglog,2,1,1", "poisson,9,0,1e-9", "ordinal,3,2,1"})
    void whatIsFiniteIsThatOfTheOtherRows(String family, int categories, int certain, double unit) {
        Table all = table(categories, certain, unit);
        Table rest = all.filter(row -> row % 4 != 0);
        Design design = Examples.design(all, FORMULA, family);
        SavedFit saved = SavedFit.parse(Examples.text(Examples.saved(design, Examples.ML)), "saved");
        SavedFit reduced = Examples.saved(rest, FORMULA, family);
        Fit fit = saved.fit();

        WaldTest difference = WaldTests.contrast(fit, "fc - fb");
        WaldTest expected = WaldTests.contrast(reduced.fit(), "fc");
        assertThat(new double[] {difference.estimate(), difference.standardError()})
                .containsExactly(new double[] {expected.estimate(), expected.standardError()}, within(1e-3));
        WaldTest term = WaldTests.terms(design, fit).get(0);
        assertThat(term.chiSquared())
                .isCloseTo(WaldTests.contrast(reduced.fit(), "fc; fd").chiSquared(), within(1e-2));
        assertThat(term.warning().orElseThrow()).contains("2 of 3", "separation");
        WaldTest infinite = WaldTests.contrast(fit, "fb + x");
        Interval interval = Intervals.wald(fit, 0.95).get(1);
        assertThat(new double[] {infinite.estimate(), infinite.probability(), interval.value(), interval.upper()})
                .containsOnly(Double.NaN);

        Table found = Examples.predict(saved, all).table();
        Table finite = found.filter(row -> row % 4 != 0);
        assertThat(finite.numbers("prediction"))
                .containsExactly(Examples.predict(reduced, rest).values(), within(1e-3));
        assertThat(finite.numbers("se"))
                .containsExactly(Examples.predict(reduced, rest).standardErrors(), within(1e-3));
        assertThat(found.filter(row -> row % 4 == 0).numbers("prediction")).containsOnly(certain);
        assertThat(found.filter(row -> row % 4 == 0).numbers("se")).containsOnly(Double.NaN);
        // Where thresholds take the infinite intercept, it is the other levels whose η is infinite.
        assertThat(Predictions.of(
                                Examples.ENGINE,
                                saved,
                                all,
                                PredictOptions.defaults().withLinkScale(true))
                        .standardErrors()[family.equals("ordinal") ? 1 : 0])
                .isNaN();
    }

    @Test
    void theBootstrapGivesNoIntervalForAnInfiniteEstimate() {
        BootstrapResult result = bootstrap(table(2, 0, 1));
        assertThat(result.failures()).isEmpty();
        assertThat(result.intervals(0.9).get(1).upper()).isNaN();
        assertThat(result.intervals(0.9).get(4).standardError()).isBetween(0.05, 0.6);
        assertThat(result.warnings()).singleElement().asString().contains("separation");
    }

    @Test
    void aReplicateThatSeparatesCountsAsInfinite() {
        Table table = table(2, 0, 1);
        double[] y = table.numbers("y");
        y[0] = 1;
        BootstrapResult result = bootstrap(table.with("y", y));
        assertThat(result.intervals(0.9).get(0).lower()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(result.intervals(0.9).get(0).upper()).isNegative().isFinite();
        assertThat(result.warnings()).singleElement().asString().contains("infinite estimate");
    }

    private static BootstrapResult bootstrap(Table table) {
        Design design = Examples.design(table, FORMULA, "logit");
        return Bootstrap.of(Examples.ENGINE, design.model(), Examples.ENGINE.fit(design.model()), 20, 1)
                .run(Replicates.onThreads(1), step -> {});
    }
}
