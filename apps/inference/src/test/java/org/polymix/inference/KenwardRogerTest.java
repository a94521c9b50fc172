package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

class KenwardRogerTest {
    private static final Adjustment.Kind KIND = Adjustment.Kind.KENWARD_ROGER;
    private final Table table = Unbalanced.TABLE.filter(row -> row < 80);
    private final double[] days = table.numbers("Days");
    private final double[] subjects = table.numbers("Subject");

    private void assertDense(Design design, Fit fit, DenseKenwardRoger.Kernel kernel, double... theta) {
        DenseKenwardRoger dense =
                new DenseKenwardRoger(design.model().responses().get(0), table.numbers("Reaction"), kernel, theta);
        Matrix before = fit.adjustment().orElseThrow().modelCovariance();
        List<WaldTest> tests = WaldTests.coefficients(fit);
        for (int j = 0; j < tests.size(); j++) {
            double added = dense.covariance.getEntry(j, j) - before.get(j, j);
            assertThat(Math.pow(tests.get(j).standardError(), 2) - before.get(j, j))
                    .isCloseTo(added, withinPercentage(0.5));
            assertThat(tests.get(j).denominatorDegrees()).isCloseTo(dense.degrees[j], withinPercentage(0.5));
        }
    }

    private static double variance(Fit fit, int block) {
        return fit.blocks().get(block).covariance().get(0, 0);
    }

    @Test
    void crossedGroupsWithWeightsFollowTheDenseFormulas() {
        Design design = Design.of(ResponseSpec.of(table, "Reaction ~ a + b + (1 | Subject) + (1 | Days)")
                .weights("w"));
        Fit fit = Unbalanced.fit(design, KIND);
        double[] weights = table.numbers("w");
        assertDense(
                design,
                fit,
                (t, i, j) -> (subjects[i] == subjects[j] ? t[0] : 0)
                        + (days[i] == days[j] ? t[1] : 0)
                        + (i == j ? t[2] / weights[i] : 0),
                variance(fit, 0),
                variance(fit, 1),
                variance(fit, 2));
    }

    @Test
    void aResidualStructureBesideAGroupFollowsTheDenseFormulas() {
        Design design = Design.of(
                ResponseSpec.of(table, "Reaction ~ Days + a + (1 | Subject)").residual("ar1(Days | Subject)"));
        Fit fit = Unbalanced.fit(design, KIND);
        assertDense(
                design,
                fit,
                (t, i, j) -> subjects[i] == subjects[j] ? t[0] + t[1] * Math.pow(t[2], Math.abs(days[i] - days[j])) : 0,
                variance(fit, 0),
                variance(fit, 1),
                fit.blocks().get(1).correlation(0, 1));
    }

    /** The figures are pbkrtest's. It has the expected information, which is near the observed one in this model. */
    @Test
    void termsAgreeWithPbkrtest() {
        Design design = Unbalanced.design("Days + a + b + (1 | Subject)");
        Fit fit = Unbalanced.fit(design, KIND);
        List<WaldTest> tests = WaldTests.anova(design, fit, 3);
        assertThat(Unbalanced.each(tests, Unbalanced::f))
                .containsExactly(new double[] {127.5798, 0.00913, 0.18969}, within(0.01));
        assertThat(Unbalanced.each(tests, WaldTest::denominatorDegrees))
                .containsExactly(new double[] {117.285, 117.420, 14.987}, within(0.2));
        assertThat(fit.fixed().get(4).standardError()).isCloseTo(23.15002, within(1e-3));
    }

    @Test
    void completeUnstructuredVisitsGiveHotellingsExactTest() {
        Table visits = Examples.SLEEP.filter(row -> row % 10 < 4);
        Design design =
                Design.of(ResponseSpec.of(visits, "Reaction ~ factor(Days)").residual("us(Days | Subject)"));
        WaldTest plain =
                WaldTests.terms(design, Examples.ENGINE.fit(design.model())).get(0);
        WaldTest test = WaldTests.terms(design, Unbalanced.fit(design, KIND)).get(0);
        assertThat(test.denominatorDegrees()).isCloseTo(18 - 3, within(0.01));
        assertThat(test.chiSquared()).isCloseTo(plain.chiSquared() * 15 / 17, withinPercentage(0.01));
    }

    @Test
    void aVarianceOfZeroCountsAsKnown() {
        Design singular = Unbalanced.design("Days + b + (1 | a)");
        Fit fit = Unbalanced.fit(singular, KIND);
        assertThat(variance(fit, 0)).isZero();
        Fit plain = Examples.ENGINE.fit(Unbalanced.design("Days + b").model());
        assertThat(Unbalanced.each(WaldTests.coefficients(fit), WaldTest::standardError))
                .containsExactly(Unbalanced.each(WaldTests.coefficients(plain), WaldTest::standardError), within(1e-4));
        assertThat(WaldTests.anova(singular, fit, 3).get(1).denominatorDegrees())
                .isCloseTo(Unbalanced.TABLE.rows() - 4, within(0.05));
    }

    @Test
    void savedFitsAndIntervalsKeepAnyAdjustment() {
        Design design = Unbalanced.design("Days + b + (Days | Subject)");
        for (Adjustment.Kind kind : Adjustment.Kind.values()) {
            Fit fit = Unbalanced.fit(design, kind);
            Fit read = SavedFit.parse(Examples.text(SavedFit.of(Examples.ENGINE, design, fit)), "saved")
                    .fit();
            assertThat(read.adjustment().orElseThrow().kind()).isEqualTo(kind);
            assertThat(Unbalanced.each(WaldTests.anova(design, read, 3), WaldTest::probability))
                    .containsExactly(
                            Unbalanced.each(WaldTests.anova(design, fit, 3), WaldTest::probability), within(1e-12));
            double limit = Intervals.wald(read, 0.9).get(1).upper();
            assertThat(WaldTests.of(fit, "Days", Matrix.of(1, 4, 0, 1, 0, 0), limit)
                            .probability())
                    .isCloseTo(0.1, within(1e-8));
        }
    }

    @Test
    void onlyLinearModelsByRemlAreAdjusted() {
        assertThatThrownBy(() -> Examples.ENGINE.fit(
                        Unbalanced.design("Days + (1 | Subject)").model(), Examples.ML.withAdjustment(KIND)))
                .hasMessageContaining("fitted by ML");
        assertThatThrownBy(() -> Unbalanced.fit(Examples.design(Examples.CBPP, Examples.HERDS, "binomial"), KIND))
                .hasMessageContaining("not linear");
    }
}
