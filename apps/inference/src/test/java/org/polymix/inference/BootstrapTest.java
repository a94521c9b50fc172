package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Interval;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

class BootstrapTest {
    private static BootstrapResult run(Model model, int replicates, int threads) {
        return Bootstrap.of(Examples.ENGINE, model, Examples.ENGINE.fit(model), replicates, 7)
                .run(Replicates.onThreads(threads), step -> {});
    }

    @Test
    void itsErrorsAreTheExactOnesOfABalancedDesign() {
        List<Interval> intervals = run(
                        Examples.design(Examples.SLEEP, Examples.SLOPES, "normal")
                                .model(),
                        400,
                        2)
                .intervals(0.95);
        assertThat(intervals.get(0).standardError()).isCloseTo(6.825, withinPercentage(12));
        assertThat(intervals.get(1).standardError()).isCloseTo(1.546, withinPercentage(12));
        assertThat(intervals.get(1).upper()).isCloseTo(10.467 + 1.96 * 1.546, within(0.6));
    }

    @Test
    void keptEffectsCentreTheDrawsOnASubjectsOwnLine() {
        Model model = Examples.design(Examples.SLEEP, Examples.SLOPES, "normal").model();
        Simulator simulator = Simulator.keepingEffects(Examples.ENGINE, model, Examples.ENGINE.fit(model));
        double[] draws = IntStream.range(0, 2000)
                .mapToDouble(k -> simulator
                        .draw(Seeds.generator(1, k))
                        .responses()
                        .get(0)
                        .observations()
                        .value(9))
                .toArray();
        // lme4's line for subject 308 at day 9, and its residual standard deviation.
        assertThat(StatUtils.mean(draws)).isCloseTo(253.664 + 9 * 19.666, within(2.0));
        assertThat(Math.sqrt(StatUtils.variance(draws))).isCloseTo(25.59, withinPercentage(5));
    }

    @Test
    void threadsChangeNothingAndFailuresAreCounted() {
        // With so few rows, the rarest category is often not drawn.
        Model model = Examples.design(Examples.WINE.filter(row -> row < 24), "rating ~ (1 | judge)", "ordinal")
                .model();
        BootstrapResult one = run(model, 40, 1);
        BootstrapResult three = run(model, 40, 3);
        assertThat(three.intervals(0.9)).isEqualTo(one.intervals(0.9));
        assertThat(three.failures()).isEqualTo(one.failures()).isNotEmpty();
        assertThat(one.warnings())
                .singleElement()
                .asString()
                .contains(one.failures().size() + " of 40");
        assertThat(one.table().rows()).isEqualTo(40);
    }

    @Test
    void simulatedRowsHaveTheCovarianceOfEffectsAndResiduals() {
        Table table = Table.builder("unit")
                .numbers("y", 1, 2, 4, 3)
                .numbers("t", 1, 2, 1, 2)
                .numbers("g", 1, 1, 2, 2)
                .numbers("w", 1, 4, 1, 1)
                .build();
        Model model = Design.of(ResponseSpec.of(table, "y ~ t + (1 | g)")
                        .residual("us(t | g)")
                        .weights("w"))
                .model();
        Truth truth = Truth.empty()
                .withFixed("y", Map.of("t", 3.0))
                .withGroup("g", Matrix.of(1, 1, 0.5))
                .withResidual("y", Matrix.of(2, 2, 1, 0.8, 0.8, 2));
        for (Truth drawn : List.of(truth, truth.withStudentEffects(8))) {
            Simulator simulator = Simulator.of(Examples.ENGINE, model, drawn);
            List<Observations> draws = IntStream.range(0, 10_000)
                    .mapToObj(k -> simulator
                            .draw(Seeds.generator(1, k))
                            .responses()
                            .get(0)
                            .observations())
                    .toList();
            Function<ToDoubleFunction<Observations>, Double> mean =
                    of -> draws.stream().mapToDouble(of).average().orElseThrow();
            assertThat(mean.apply(y -> Math.pow(y.value(1) - 6, 2))).isCloseTo(0.5 + 2.0 / 4, within(0.05));
            assertThat(mean.apply(y -> (y.value(0) - 3) * (y.value(1) - 6))).isCloseTo(0.5 + 0.8 / 2, within(0.05));
            assertThat(mean.apply(y -> (y.value(0) - 3) * (y.value(2) - 3))).isCloseTo(0, within(0.05));
        }
    }
}
