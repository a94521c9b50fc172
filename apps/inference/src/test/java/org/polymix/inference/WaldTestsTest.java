package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.formulas.Design;

/** The reference values are those of lmerTest 3.1 on sleepstudy with some rows removed, so that it is unbalanced. */
class WaldTestsTest {
    private final Design design = Examples.design(
            Examples.SLEEP.filter(row -> (row + 1) % 7 != 0 && (row % 5 != 0 || row >= 100)),
            "Reaction ~ Days + factor(Days %% 3) + (Days | Subject)",
            "normal");
    private final Fit fit = Examples.ENGINE.fit(design.model());

    @Test
    void degreesOfFreedomAreSatterthwaites() {
        assertThat(WaldTests.coefficients(fit).stream()
                        .mapToDouble(WaldTest::denominatorDegrees)
                        .toArray())
                .containsExactly(new double[] {26.7605, 16.9684, 107.3746, 105.5597}, within(0.02));
        assertThat(WaldTests.coefficients(fit).get(1).probability()).isCloseTo(2.6633e-6, withinPercentage(0.5));
        assertThat(WaldTests.coefficients(Examples.ENGINE.fit(design.model(), Examples.ML)).stream()
                        .mapToDouble(WaldTest::denominatorDegrees)
                        .toArray())
                .containsExactly(new double[] {28.6761, 17.9465, 109.7248, 107.7469}, within(0.02));
    }

    @Test
    void aWholeTermHasAnFTest() {
        WaldTest term = WaldTests.terms(design, fit).get(1);
        assertThat(term.name()).isEqualTo("factor(Days%%3)");
        assertThat(term.chiSquared() / term.degrees()).isCloseTo(0.16858, within(1e-4));
        assertThat(term.denominatorDegrees()).isCloseTo(105.8426, within(0.02));
        assertThat(term.probability()).isCloseTo(0.84509, within(1e-4));
        assertThat(WaldTests.contrast(fit, "factor(Days%%3)1; 2 * factor(Days%%3)2 = factor(Days%%3)1")
                        .chiSquared())
                .isCloseTo(term.chiSquared(), within(1e-9));
    }

    @Test
    void aContrastIsReadInTheCoefficientsNames() {
        WaldTest test = WaldTests.contrast(fit, "factor(Days%%3)1-factor(Days%%3)2");
        assertThat(new double[] {test.estimate(), test.standardError(), test.probability()})
                .containsExactly(new double[] {0.778097, 6.127696, 0.8992}, within(2e-4));
        assertThat(WaldTests.contrast(fit, "-0.5 * Reaction: Days + 2 = 1").estimate())
                .isCloseTo(1 - 11.04135 / 2, within(1e-4));
        assertThatThrownBy(() -> WaldTests.contrast(fit, "Dyas - 1")).hasMessageContaining("Did you mean 'Days'");
        assertThatThrownBy(() -> WaldTests.contrast(fit, "Days - Days")).hasMessageContaining("no fixed effect");
    }

    @Test
    void aMatrixOfOneRowGivesTheSquareOfItsZValue() {
        Estimate slope = fit.fixed().get(1);
        Matrix twice = Matrix.of(1, 4, 0, 2, 0, 0);
        assertThat(WaldTests.of(fit, "slope", twice, 16).chiSquared())
                .isCloseTo(Math.pow((slope.value() - 8) / slope.standardError(), 2), within(1e-8));
        assertThatThrownBy(() -> WaldTests.of(fit, "slope", twice, 1, 2)).hasMessageContaining("a value for each row");
    }
}
