package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.Fit;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** The figures are those of clubSandwich's coef_test and Wald_test. */
class SandwichTest {
    private static final String MODEL = "Days + a + b + (1 | Subject)";

    private static void assertFigures(
            String model, Adjustment.Kind kind, double[] errors, double[] degrees, double f, double denominator) {
        Design design = Unbalanced.design(model);
        Fit fit = Unbalanced.fit(design, kind);
        List<WaldTest> tests = WaldTests.coefficients(fit).subList(0, 3);
        assertThat(Unbalanced.each(tests, WaldTest::standardError)).containsExactly(errors, within(1e-3));
        assertThat(Unbalanced.each(tests, WaldTest::denominatorDegrees)).containsExactly(degrees, within(1e-2));
        WaldTest joint = WaldTests.anova(design, fit, 3).get(2);
        assertThat(Unbalanced.f(joint)).isCloseTo(f, within(1e-4));
        assertThat(joint.denominatorDegrees()).isCloseTo(denominator, within(1e-2));
    }

    @Test
    void cr0AgreesWithClubSandwich() {
        assertFigures(
                MODEL,
                Adjustment.Kind.CR0,
                new double[] {15.702395, 1.441146, 4.098078},
                new double[] {5.995537, 15.848646, 16.471880},
                0.1921116,
                9.7226263);
    }

    /** These are for least squares on the whitened rows. For lmer's fit clubSandwich takes another root. */
    @Test
    void cr2AgreesWithClubSandwich() {
        assertFigures(
                MODEL,
                Adjustment.Kind.CR2,
                new double[] {17.116496, 1.48658, 4.23775},
                new double[] {5.884984, 15.73550, 16.41101},
                0.161657,
                9.656796);
    }

    @Test
    void cr3AgreesWithClubSandwich() {
        assertFigures(
                MODEL,
                Adjustment.Kind.CR3,
                new double[] {18.671752, 1.533719, 4.382249},
                new double[] {5.786642, 15.618110, 16.346960},
                0.1360496,
                9.5886465);
    }

    @Test
    void withoutAGroupingEachRowIsACluster() {
        assertFigures(
                "Days + a + b",
                Adjustment.Kind.CR2,
                new double[] {9.10189, 1.437455, 9.423793},
                new double[] {41.35764, 79.102455, 86.317574},
                0.88712,
                94.81511);
    }

    @Test
    void aPoissonRegressionHasTheTextbookSandwich() {
        Fit fit = Unbalanced.fit(Examples.design(Examples.CBPP, "incidence ~ 1", "poisson"), Adjustment.Kind.CR0);
        double[] counts = Examples.CBPP.numbers("incidence");
        double total = DoubleStream.of(counts).sum();
        double meat = DoubleStream.of(counts)
                .map(y -> Math.pow(y - total / counts.length, 2))
                .sum();
        assertThat(fit.fixed().get(0).standardError()).isCloseTo(Math.sqrt(meat) / total, within(1e-5));
    }

    @Test
    void aMixedModelOfCountsRecoversTheSpreadOfItsSlope() {
        Random random = new Random(4);
        int clusters = 400;
        double[] group =
                IntStream.range(0, 8 * clusters).mapToDouble(i -> i / 8).toArray();
        double[] x = IntStream.range(0, group.length).mapToDouble(i -> i % 2).toArray();
        double[] level = random.doubles(clusters, 1, 3).toArray();
        double[] y = IntStream.range(0, group.length)
                .mapToDouble(i -> Math.floor(-Math.exp(level[i / 8]) * Math.log(random.nextDouble())))
                .toArray();
        Table table = Table.builder("counts")
                .numbers("y", y)
                .numbers("x", x)
                .numbers("g", group)
                .build();
        Fit fit = Unbalanced.fit(Examples.design(table, "y ~ x + (1 | g)", "poisson"), Adjustment.Kind.CR0);
        // In this balanced design the slope is the log of the ratio of two totals, whose error the delta method gives.
        double[][] totals = new double[2][clusters];
        IntStream.range(0, y.length).forEach(i -> totals[i % 2][i / 8] += y[i]);
        double first = DoubleStream.of(totals[0]).sum();
        double second = DoubleStream.of(totals[1]).sum();
        double variance = IntStream.range(0, clusters)
                .mapToDouble(c -> Math.pow(totals[1][c] / second - totals[0][c] / first, 2))
                .sum();
        assertThat(fit.fixed().get(1).standardError()).isCloseTo(Math.sqrt(variance), withinPercentage(0.5));
    }

    @Test
    void theClusterIsTheOutermostGrouping() {
        Adjustment nested = Unbalanced.fit(
                        Unbalanced.design("Days + (1 | Subject:a) + (0 + Days | Subject) + (1 | Subject)"),
                        Adjustment.Kind.CR2)
                .adjustment()
                .orElseThrow();
        assertThat(nested.cluster()).startsWith("Subject").doesNotContain(":");
        assertThat(nested.clusters()).isEqualTo(18);
    }

    @Test
    void aResidualsUnitsAreNamedByTheirColumn() {
        for (String residual :
                List.of("homcs(Days | Subject)", "ar1(Days | Subject)", "ar1(Days | Subject, by = I(Subject < 335))")) {
            Design design =
                    Design.of(ResponseSpec.of(Examples.SLEEP, "Reaction ~ Days").residual(residual));
            assertThat(Unbalanced.fit(design, Adjustment.Kind.CR0)
                            .adjustment()
                            .orElseThrow()
                            .cluster())
                    .isEqualTo("Subject");
        }
    }

    @Test
    void rowsWhoseSlopeIsZeroStandAloneWithAWarning() {
        Fit fit = Unbalanced.fit(
                Examples.design(Examples.SLEEP, "Reaction ~ Days + (0 + Days | Subject)", "normal"),
                Adjustment.Kind.CR2);
        assertThat(fit.adjustment().orElseThrow().clusters()).isEqualTo(36);
        assertThat(fit.warnings()).anyMatch(text -> text.startsWith("18 rows have no effect of 'Subject'"));
    }

    @Test
    void moreCombinationsThanClustersHaveNoTest() {
        Design design = Examples.design(
                Examples.SLEEP.filter(row -> row < 50), "Reaction ~ factor(Days) + (1 | Subject)", "normal");
        WaldTest test = WaldTests.anova(design, Unbalanced.fit(design, Adjustment.Kind.CR2), 3)
                .get(0);
        assertThat(test.probability()).isNaN();
        assertThat(test.warning().orElseThrow()).contains("too few clusters");
    }

    @Test
    void crossedGroupingsAreRefused() {
        assertThatThrownBy(
                        () -> Unbalanced.fit(Unbalanced.design("1 + (1 | Subject) + (1 | Days)"), Adjustment.Kind.CR0))
                .hasMessageContaining("crossed: none of Subject, Days");
    }

    @Test
    void responsesWithEffectsOfTheirOwnShareTheirSubjectsClusters() {
        ResponseSpec first = ResponseSpec.of(Unbalanced.TABLE, "Reaction ~ Days + (1 | Subject)");
        ResponseSpec fewer =
                ResponseSpec.of(Examples.SLEEP.filter(row -> row >= 20), "log(Reaction) ~ Days + (1 | Subject)");
        Fit joint = Unbalanced.fit(Design.of(fewer, first), Adjustment.Kind.CR2);
        Fit alone = Unbalanced.fit(Design.of(first), Adjustment.Kind.CR2);
        assertThat(joint.fixed().get(3).standardError())
                .isCloseTo(alone.fixed().get(1).standardError(), within(1e-4));
        // Two copies of a response differ by nothing in any cluster, so their estimates are perfectly correlated.
        Fit twice = Unbalanced.fit(Design.of(first.name("u"), first.name("v")), Adjustment.Kind.CR0);
        assertThat(twice.estimateCovariance().get(1, 3))
                .isCloseTo(twice.estimateCovariance().get(1, 1), within(1e-4));
    }
}
