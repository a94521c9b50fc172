package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.FitOptions;
import org.polymix.formulas.Design;
import org.polymix.inference.numerics.Distributions;

class AnovaTest {
    private static final String INTERCEPTS = "Reaction ~ Days + (1 | Subject)";

    private static Anova of(SavedFit first, SavedFit second) {
        return Anova.of(Map.of("first", first, "second", second));
    }

    private static SavedFit reml(String formula) {
        return Examples.saved(Examples.design(Examples.SLEEP, formula, "normal"), FitOptions.defaults());
    }

    @Test
    void theTestIsLme4sAndIsOnTheBoundary() {
        Anova anova = of(
                Examples.saved(Examples.SLEEP, Examples.SLOPES, "normal"),
                Examples.saved(Examples.SLEEP, INTERCEPTS, "normal"));
        Anova.Row row = anova.rows().get(1);
        assertThat(new double[] {row.aic(), row.bic(), row.chiSquared(), row.degrees()})
                .containsExactly(new double[] {1763.9393, 1783.0971, 42.1393, 2}, within(1e-3));
        assertThat(row.probability()).isCloseTo(7.0724e-10, withinPercentage(0.1));
        assertThat(anova.notes()).singleElement().asString().contains("boundary");
    }

    @Test
    void restrictedLikelihoodsCompareOnlyUnderTheSameFixedEffects() {
        assertThat(of(reml(INTERCEPTS), reml(Examples.SLOPES)).rows()).hasSize(2);
        assertThatThrownBy(() -> of(reml(INTERCEPTS), reml("Reaction ~ scale(Days) + (Days | Subject)")))
                .hasMessageContaining("different fixed effects");
        assertThatThrownBy(() -> of(reml(INTERCEPTS), Examples.saved(Examples.SLEEP, Examples.SLOPES, "normal")))
                .hasMessageContaining("{ml");
    }

    @Test
    void differentRowsAreRefusedEvenIfTheirResponsesAgree() {
        // Rows 1 and 2 of the wine ratings both are 3.
        assertThatThrownBy(() -> of(
                        Examples.saved(Examples.WINE.filter(row -> row != 1), "rating ~ (1 | judge)", "ordinal"),
                        Examples.saved(
                                Examples.WINE.filter(row -> row != 2), "rating ~ temp + (1 | judge)", "ordinal")))
                .hasMessageContaining("different rows");
    }

    @Test
    void pseudoLikelihoodsAndMixedApproximationsAreRefused() {
        Design design = Examples.design(Examples.CBPP, Examples.HERDS, "logit");
        SavedFit laplace = Examples.saved(design, Examples.ML);
        assertThatThrownBy(() -> of(laplace, Examples.saved(design, Examples.ML.withMethod("pql"))))
                .hasMessageContaining("pseudo-likelihood");
        assertThatThrownBy(() -> of(laplace, Examples.saved(design, Examples.ML.withMethod("agq"))))
                .hasMessageContaining("different ways");
    }

    /** R's integrate gives the chance that the square of a normal variable, plus an error of 0.8, exceeds 3.84. */
    @Test
    void aMonteCarloErrorWidensTheChiSquaredVariable() {
        assertThat(Distributions.noisyChiSquaredTail(3.84, 1, 0.8)).isCloseTo(0.056637129, within(1e-6));
    }
}
