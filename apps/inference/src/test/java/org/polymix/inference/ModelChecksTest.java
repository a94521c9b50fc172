package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.polymix.api.Engine;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Model;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** The figures of docs/checks.md come from here, with {@code -Dchecks.replicates=200}. */
class ModelChecksTest {
    private static final Engine ENGINE = Examples.ENGINE;
    private static final int REPLICATES = Integer.getInteger("checks.replicates", 10);
    private static final CheckDesign COUNTS = CheckDesign.right("poisson", 30, 10, 1, 1);
    private static final CheckDesign SHARES = CheckDesign.right("logit", 30, 10, -1, 10);
    private static final CheckDesign WIDE = CheckDesign.right("negative-binomial", 30, 10, 1, 1, 2.0);
    private static final CheckDesign WIDE_SHARES =
            CheckDesign.right("beta-binomial", 30, 10, -1, 10, 8.0).fittedAs("logit");
    private static final CheckDesign NARROW =
            CheckDesign.right("compois", 30, 10, 1, 1, 0.4).fittedAs("poisson");

    private static int[] alarms(CheckDesign design) {
        int[] counts = design.alarms(REPLICATES);
        if (System.getProperty("checks.replicates") != null) {
            System.out.println(design + " " + Arrays.toString(counts));
        }
        return counts;
    }

    @Test
    void keepsItsLevelOnRightModels() {
        List<int[]> counts = Stream.of(
                        COUNTS,
                        CheckDesign.right("poisson", 150, 2, 1, 1),
                        CheckDesign.right("poisson", 6, 50, 3, 1),
                        CheckDesign.right("poisson", 100, 3, -2, 1),
                        CheckDesign.right("poisson", 10, 4, 0, 1),
                        SHARES,
                        CheckDesign.right("logit", 150, 2, -1, 3),
                        WIDE)
                .map(ModelChecksTest::alarms)
                .toList();
        int most = new BinomialDistribution(null, REPLICATES * counts.size(), 0.05).inverseCumulativeProbability(0.99);
        assertThat(counts.stream().mapToInt(each -> each[0]).sum()).isBetween(1, most);
        assertThat(counts.stream().mapToInt(each -> each[1]).sum()).isBetween(1, most);
        assertThat(counts.stream().mapToInt(each -> each[2]).sum()).isLessThanOrEqualTo(REPLICATES / 200);
    }

    @Test
    void findsWrongModels() {
        int most = REPLICATES * 3 / 4;
        for (CheckDesign design : List.of(WIDE.fittedAs("poisson"), WIDE_SHARES, NARROW)) {
            int[] counts = alarms(design);
            assertThat(Math.min(counts[0], counts[2])).as("%s", design).isGreaterThan(most);
        }
        for (CheckDesign design : List.of(COUNTS.withZeros(0.2), SHARES.withZeros(0.2))) {
            int[] counts = alarms(design);
            assertThat(Math.min(counts[1], counts[2])).as("%s", design).isGreaterThan(most);
        }
        assertThat(alarms(CheckDesign.right("negative-binomial", 150, 2, 1, 1, 2.0)
                        .fittedAs("poisson"))[0])
                .isGreaterThan(REPLICATES / 2);
    }

    private static String screen(ResponseSpec spec) {
        Model model = Design.of(spec).model();
        return String.join(" ", ModelChecks.screen(ENGINE, model, ENGINE.fit(model)));
    }

    @Test
    void namesWhatToTryAndIsThenSilent() {
        assertThat(screen(WIDE.fittedAs("poisson").spec(1))).contains("overdispersed", "{family = negative-binomial}");
        assertThat(screen(WIDE_SHARES.spec(1))).contains("{family = beta-binomial}");
        assertThat(screen(NARROW.spec(1))).contains("underdispersed", "{family = compois}");
        assertThat(screen(COUNTS.withZeros(0.2).spec(1))).contains("{zero-inflated = 1}");
        assertThat(screen(WIDE_SHARES.fittedAs("beta-binomial").spec(1))).isEmpty();
        assertThat(screen(NARROW.fittedAs("compois").spec(1))).isEmpty();
        assertThat(screen(COUNTS.withZeros(0.2).spec(1).zeroInflated("1"))).isEmpty();
    }

    @Test
    void agreesWithTheScoreTestOfOneSample() {
        double[] y = {0, 0, 0, 1, 1, 2, 3, 3, 5, 9};
        Model model = Examples.design(Table.builder("t").numbers("y", y).build(), "y ~ 1", "poisson")
                .model();
        List<ModelChecks.Test> tests =
                ModelChecks.of(ENGINE, model, ENGINE.fit(model), 1).tests();
        double variance = DoubleStream.of(y)
                .map(value -> Math.pow(value - 2.4, 2))
                .average()
                .orElseThrow();
        assertThat(tests.get(0).observed()).isCloseTo(variance / 2.4, within(1e-4));
        assertThat(tests.get(1).observed()).isEqualTo(3);
        assertThat(tests.get(1).expected()).isCloseTo(10 * Math.exp(-2.4), within(1e-4));
    }

    @Test
    void doesNotTakeWeightsForUnderdispersion() {
        ResponseSpec spec = CheckDesign.right("poisson", 200, 3, 1, 1).spec(1);
        double[] weights =
                IntStream.range(0, 600).mapToDouble(row -> 5 + row % 4).toArray();
        assertThat(screen(spec.on(spec.table().with("w", weights)).weights("w")))
                .isEmpty();
    }

    @Test
    void saysWhyABinaryResponseIsNotTested() {
        Model model =
                Design.of(CheckDesign.right("logit", 30, 10, 0, 1).spec(1)).model();
        Fit fit = ENGINE.fit(model);
        ModelChecks checks = ModelChecks.of(ENGINE, model, fit, 1);
        assertThat(checks.tests()).isEmpty();
        assertThat(checks.notes()).singleElement().asString().contains("several trials");
        assertThat(ModelChecks.screen(ENGINE, model, fit)).isEmpty();
    }

    @Test
    void doesNotBlameRobustErrors() {
        Model model = Design.of(WIDE.fittedAs("poisson").spec(1)).model();
        Fit fit = ENGINE.fit(model, FitOptions.defaults().withAdjustment(Adjustment.Kind.CR2));
        assertThat(String.join(" ", ModelChecks.screen(ENGINE, model, fit)))
                .contains("overdispersed", "cluster-robust")
                .doesNotContain("too small");
    }

    @Test
    void explainsAnExcessThatTheNumberOfZerosHides() {
        // Rows with small means hold nearly all the zeros, and eight more fall where the mean is large.
        double[] x =
                IntStream.range(0, 340).mapToDouble(row -> row < 300 ? 0 : 1).toArray();
        double[] y = IntStream.range(0, 340)
                .mapToDouble(row -> row < 300 ? (row < 6 ? 1 : 0) : row < 308 ? 0 : 6)
                .toArray();
        Model model = Examples.design(
                        Table.builder("t").numbers("x", x).numbers("y", y).build(), "y ~ x", "poisson")
                .model();
        assertThat(String.join(
                        " ", ModelChecks.of(ENGINE, model, ENGINE.fit(model), 1).notes()))
                .contains("302 zeros", "given the size of its other counts");
    }
}
