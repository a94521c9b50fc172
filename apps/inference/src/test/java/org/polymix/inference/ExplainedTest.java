package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;

/** The figures are those of performance's r2 and icc. */
class ExplainedTest {
    private static double[] explained(Design design) {
        return Examples.ENGINE.fit(design.model(), FitOptions.defaults().withShares(true)).explained().stream()
                .mapToDouble(Estimate::value)
                .toArray();
    }

    @Test
    void linearModelsAgreeWithPerformance() {
        assertThat(explained(Unbalanced.design("Days + a + b + (1 | Subject)")))
                .containsExactly(new double[] {0.2849217, 0.7202787, 0.6088242}, within(1e-4));
        assertThat(explained(Unbalanced.design("Days + (Days | Subject)")))
                .containsExactly(new double[] {0.2945992, 0.7827423, 0.6920082}, within(1e-4));
    }

    @Test
    void aBinomialModelIsJudgedOnItsLatentScale() {
        assertThat(explained(Examples.design(Examples.CBPP, Examples.HERDS, "binomial")))
                .containsExactly(new double[] {0.0853632, 0.1872135, 0.1113561}, within(5e-4));
    }

    /** The variance of the fitted values is compared with lm's residual variance. */
    @Test
    void withoutGroupsThereIsOnlyTheMarginalMeasure() {
        double fitted = 10.467286 * 10.467286 * 8.25 * 180 / 179;
        assertThat(explained(Examples.design(Examples.SLEEP, "Reaction ~ Days", "normal")))
                .containsExactly(new double[] {fitted / (fitted + 47.71472 * 47.71472)}, within(1e-5));
    }

    @Test
    void aResponseWithoutThemSaysWhy() {
        Design design = Design.of(ResponseSpec.of(Examples.CBPP, "incidence ~ period + (1 | herd)")
                .family("poisson")
                .zeroInflated("1"));
        Fit fit = Examples.ENGINE.fit(design.model(), FitOptions.defaults().withShares(true));
        assertThat(fit.explained()).isEmpty();
        assertThat(fit.notes()).anyMatch(note -> note.contains("has no R2") && note.contains("zero inflation"));
    }
}
