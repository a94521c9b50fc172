package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** The figures are those of lmerTest 3.1, of car's Anova under sum contrasts, and of emmeans' joint_tests. */
class TermTestsTest {
    private static final String MODEL = "Days * b + a * b + (Days | Subject)";

    private static List<WaldTest> anova(Design design, int type) {
        return WaldTests.anova(design, Examples.ENGINE.fit(design.model()), type);
    }

    private static double[] f(List<WaldTest> tests) {
        return Unbalanced.each(tests, Unbalanced::f);
    }

    private static double[] degrees(List<WaldTest> tests) {
        return Unbalanced.each(tests, WaldTest::denominatorDegrees);
    }

    /** Those of several combinations are pooled over other axes than lmerTest's, so only they may differ a little. */
    private static void assertDegrees(List<WaldTest> tests, double... expected) {
        for (int k = 0; k < expected.length; k++) {
            assertThat(tests.get(k).denominatorDegrees())
                    .isCloseTo(expected[k], withinPercentage(tests.get(k).degrees() == 1 ? 0.02 : 0.5));
        }
    }

    @Test
    void linearModelsAgreeWithLmerTest() {
        List<WaldTest> second = anova(Unbalanced.design(MODEL), 2);
        assertThat(second).extracting(WaldTest::name).containsExactly("Days", "b", "a", "Days:b", "b:a");
        assertThat(f(second))
                .containsExactly(new double[] {48.37231, 0.60176, 0.13248, 1.52515, 0.47053}, within(2e-3));
        assertDegrees(second, 14.535, 12.886, 99.901, 14.685, 99.809);
        List<WaldTest> third = anova(Unbalanced.design(MODEL), 3);
        assertThat(f(third)).containsExactly(new double[] {46.45056, 0.63655, 0.26049, 1.52515, 0.47053}, within(2e-3));
        assertDegrees(third, 14.729, 13.364, 99.809, 14.685, 99.809);
    }

    @Test
    void noChoiceOfContrastsChangesATest() {
        for (Table table : List.of(Unbalanced.TABLE, withEmptyCell())) {
            for (int type = 2; type <= 3; type++) {
                List<WaldTest> plain = anova(Examples.design(table, "Reaction ~ " + MODEL, "normal"), type);
                for (String coding : List.of("sum", "poly", "helmert", "SAS")) {
                    String recoded = MODEL.replaceAll("\\b([ab])\\b", "C($1, contr." + coding + ")");
                    List<WaldTest> other = anova(Examples.design(table, "Reaction ~ " + recoded, "normal"), type);
                    assertThat(f(other)).as(recoded).containsExactly(f(plain), within(1e-3));
                    assertThat(degrees(other)).as(recoded).containsExactly(degrees(plain), within(0.01));
                }
            }
        }
    }

    @Test
    void aFactorIsTestedAlikeWithoutAnIntercept() {
        assertThat(f(anova(Unbalanced.design("0 + a * b + (1 | Subject)"), 3)))
                .containsExactly(f(anova(Unbalanced.design("a * b + (1 | Subject)"), 3)), within(1e-4));
    }

    private static Table withEmptyCell() {
        double[] days = Unbalanced.TABLE.numbers("Days");
        double[] subjects = Unbalanced.TABLE.numbers("Subject");
        return Unbalanced.TABLE.filter(row -> days[row] % 3 != 2 || subjects[row] % 3 != 1);
    }

    @Test
    void anEmptyCellLeavesTheEstimablePart() {
        Design design = Examples.design(withEmptyCell(), "Reaction ~ a * b + (1 | Subject)", "normal");
        List<WaldTest> third = anova(design, 3);
        assertThat(third).extracting(WaldTest::degrees).containsExactly(1, 1, 3);
        assertThat(f(third)).containsExactly(new double[] {3.041, 0.156, 0.391}, within(1e-3));
        assertThat(third)
                .allSatisfy(test -> assertThat(test.warning().orElseThrow()).contains("estimable part", "empty"));
        List<WaldTest> second = anova(design, 2);
        assertThat(f(second)).containsExactly(new double[] {1.35721, 0.13087, 0.39135}, within(1e-4));
        assertThat(second).extracting(test -> test.warning().isPresent()).containsExactly(false, false, true);
    }

    @Test
    void otherModelsAgreeWithCar() {
        Design design = Examples.design(
                Examples.CBPP,
                "cbind(incidence, size - incidence) ~ factor(herd %% 2) * (factor(period) + size) + (1 | herd)",
                "binomial");
        List<WaldTest> second = anova(design, 2);
        assertThat(degrees(second)).containsOnly(Double.POSITIVE_INFINITY);
        assertThat(Unbalanced.each(second, WaldTest::chiSquared))
                .containsExactly(new double[] {0.0349, 21.3599, 0.0837, 3.1400, 3.1087}, within(0.01));
        assertThat(Unbalanced.each(anova(design, 3), WaldTest::chiSquared))
                .containsExactly(new double[] {3.0146, 23.0260, 0.1600, 3.1400, 3.1087}, within(0.01));
    }

    @Test
    void independentResponsesOfAJointModelKeepTheirTests() {
        ResponseSpec first = ResponseSpec.of(Unbalanced.TABLE, "Reaction ~ a * b + (1 | Subject)")
                .name("u");
        ResponseSpec second = ResponseSpec.of(withEmptyCell(), "log(Reaction) ~ b * a + (1 | Subject)")
                .name("v");
        for (int type = 2; type <= 3; type++) {
            List<WaldTest> joint = anova(Design.of(first, second), type);
            assertThat(joint.get(3).name()).isEqualTo("v: b");
            assertThat(f(joint.subList(0, 3))).containsExactly(f(anova(Design.of(first), type)), within(1e-3));
            assertThat(f(joint.subList(3, 6))).containsExactly(f(anova(Design.of(second), type)), within(1e-3));
        }
    }

    @Test
    void anotherTypeIsRefused() {
        assertThatThrownBy(() -> anova(Unbalanced.design("a"), 1)).hasMessageContaining("2 or 3");
    }

    @Test
    void aTestOutsideTheDataSaysSo() {
        for (int type = 2; type <= 3; type++) {
            for (String terms : List.of("b * I(Days + 2000)", "b / I(Days - 50)")) {
                List<WaldTest> tests = anova(Unbalanced.design(terms + " + (1 | Subject)"), type);
                assertThat(tests.get(0).warning().orElseThrow())
                        .contains("'b' is tested at I(Days", "outside the data");
                assertThat(tests.get(1).warning()).isEmpty();
            }
            assertThat(anova(Unbalanced.design("b * scale(Days)"), type))
                    .allMatch(test -> test.warning().isEmpty());
        }
    }
}
