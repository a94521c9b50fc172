package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Interval;
import org.polymix.api.model.Model;
import org.polymix.tables.Table;

/** The reference limits are those of lme4 1.1-31's confint. */
class IntervalsTest {
    private static double[] profile(Table table, String formula, String family) {
        Model model = Examples.design(table, formula, family).model();
        return Intervals.profile(Examples.ENGINE, model, Examples.ENGINE.fit(model), 0.95, FitOptions.defaults())
                .stream()
                .flatMapToDouble(interval -> DoubleStream.of(interval.lower(), interval.upper()))
                .toArray();
    }

    @Test
    void profilesOfANormalResponse() {
        assertThat(profile(Examples.SLEEP, Examples.SLOPES, "normal"))
                .containsExactly(
                        new double[] {
                            237.6807, 265.1295, 7.3587, 13.5759, 14.3815, 37.7160, 3.8012, 8.7534, -0.4815, 0.6850,
                            22.8983, 28.8580
                        },
                        within(2e-3));
    }

    @Test
    void profilesOfBinomialAndPoissonResponses() {
        assertThat(profile(Examples.CBPP, Examples.HERDS, "logit"))
                .containsExactly(
                        new double[] {
                            -1.9012, -0.9478, -1.6167, -0.4078, -1.8009, -0.5116, -2.5006, -0.8008, 0.3461, 1.0999
                        },
                        within(5e-4));
        assertThat(profile(Examples.CBPP, "incidence ~ factor(period) + offset(log(size)) + (1 | herd)", "poisson"))
                .containsExactly(
                        new double[] {
                            -2.0779, -1.2875, -1.4293, -0.3066, -1.6020, -0.3950, -2.2824, -0.6539, 0.2245, 0.8778
                        },
                        within(5e-4));
    }

    @Test
    void aVarianceOnTheBoundaryReachesZeroAndFreesItsCorrelation() {
        double[] limits = profile(Examples.WINE, "rating ~ temp + (temp | judge)", "ordinal");
        assertThat(limits[12]).isZero();
        assertThat(limits[13]).isBetween(1.0, 3.0);
        assertThat(Arrays.copyOfRange(limits, 14, 16)).containsExactly(-1, 1);
    }

    @Test
    void waldLimitsStayInRange() {
        List<Interval> wide = Intervals.wald(
                Examples.saved(Examples.SLEEP, Examples.SLOPES, "normal").fit(), 1 - 1e-9);
        assertThat(wide.get(2).lower()).isPositive();
        assertThat(wide.get(4).upper()).isBetween(0.9, 1.0);
        // With one mean and independent errors, the REML variance has the standard error σ² √(2 / (n − 1)).
        Interval sigma = Intervals.wald(
                        Examples.ENGINE.fit(Examples.design(Examples.SLEEP, "Reaction ~ 1", "normal")
                                .model()),
                        0.95)
                .get(1);
        assertThat(sigma.upper() / sigma.value()).isCloseTo(Math.exp(1.959964 / Math.sqrt(2 * 179)), within(1e-5));
    }

    @Test
    void aMethodWithoutALikelihoodHasNoProfileAndNoCriteria() {
        Model model = Examples.design(Examples.CBPP, Examples.HERDS, "logit").model();
        Fit fit = Examples.ENGINE.fit(model, FitOptions.defaults().withMethod("pql"));
        assertThat(Criteria.aic(fit)).isNaN();
        assertThatThrownBy(() -> Intervals.profile(Examples.ENGINE, model, fit, 0.95, FitOptions.defaults()))
                .hasMessageContaining("maximised likelihood");
    }
}
