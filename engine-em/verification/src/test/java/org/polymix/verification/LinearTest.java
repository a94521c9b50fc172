package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Iteration;
import org.polymix.api.fit.SolverKind;
import org.polymix.api.model.Model;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Plugin;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

class LinearTest {
    private static final Table PANEL = Samples.panel(1);

    private static Model model(String formula, String residual) {
        ResponseSpec spec = ResponseSpec.of(PANEL, formula).weights("w");
        return Design.of(residual.isEmpty() ? spec : spec.residual(residual)).model();
    }

    static Stream<String> structures() {
        return Fits.ENGINE.plugins(CovarianceStructure.class).stream().map(Plugin::name);
    }

    private static void assertTextbook(Model model) {
        for (Criterion criterion : Criterion.values()) {
            FitOptions options = Fits.by("ecme").withCriterion(criterion);
            Fit fit = Fits.converged(model, options);
            DenseLinear dense = new DenseLinear(model, fit);
            assertThat(fit.logLik())
                    .isCloseTo(criterion == Criterion.ML ? dense.logLik : dense.restricted, within(1e-6));
            assertThat(Fits.values(fit.fixed())).containsExactly(dense.beta.toArray(), within(1e-6));
            assertThat(fit.fixed().get(1).standardError())
                    .isCloseTo(Math.sqrt(dense.betaCovariance.getEntry(1, 1)), within(1e-6));
            if (!model.groups().isEmpty()) {
                assertThat(Fits.stacked(fit, Effects::values)).containsExactly(dense.effects, within(1e-5));
                assertThat(Fits.stacked(fit, Effects::standardErrors))
                        .containsExactly(dense.predictionErrors, within(1e-4));
            }
            Scores.assertGradient(model, options);
        }
    }

    @ParameterizedTest
    @MethodSource("structures")
    void effectsOfEveryStructureMatchTheDenseFormulas(String structure) {
        assertTextbook(model("y ~ t + " + structure + "(0 + factor(t) | g) + (1 | b)", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"us", "diag", "ar1", "cs", "homcs", "toep", "homtoep", "hetar1", "ante", "homante"})
    void residualsWithMissingComponentsMatchTheDenseFormulas(String structure) {
        assertTextbook(model("y ~ t + (1 | g) + (1 | b)", structure + "(t | unit)"));
        assertTextbook(model("y ~ t", structure + "(t | unit)"));
    }

    /** With crossed effects, 18 units are too few for {@code us}: the likelihood then has no maximum. */
    @ParameterizedTest
    @CsvSource({"us, t", "diag, t + (1 | b)", "ar1, t + (1 | b)", "homcs, t + (1 | b)", "ante, t + (1 | b)"})
    void residualsWithStrataMatchTheDenseFormulas(String structure, String terms) {
        assertTextbook(model("y ~ " + terms, structure + "(t | unit, by = I(g < 6))"));
    }

    @Test
    void aSearchTowardsASingularResidualStopsWhileItsLikelihoodIsStillTrue() {
        Model model = model("y ~ t + (1 | b)", "us(t | unit, by = I(g < 6))");
        Fit fit = Fits.ENGINE.fit(model, Fits.by("ecme").withCriterion(Criterion.ML));
        assertThat(fit.converged()).isFalse();
        assertThat(fit.logLik()).isCloseTo(new DenseLinear(model, fit).logLik, within(1e-2));
        assertThat(fit.warnings()).anyMatch(text -> text.contains("becomes singular"));
    }

    @Test
    void multipleMembershipMatchesTheDenseFormulas() {
        assertTextbook(model("y ~ t + (1 | mm(g, b))", ""));
    }

    @ParameterizedTest
    @EnumSource(Criterion.class)
    void noEcmeStepLowersTheLikelihood(Criterion criterion) {
        Model model = model("y ~ t + vp(0 + factor(t) | g) + (1 | b)", "ar1(t | unit)");
        FitOptions options = Fits.by("ecme").withCriterion(criterion);
        Fit plain = Fits.converged(model, options.withSolver(SolverKind.EM));
        assertThat(plain.trace().stream().map(Iteration::logLik).toList())
                .hasSizeGreaterThan(5)
                .isSorted();
        assertThat(plain.logLik()).isCloseTo(Fits.converged(model, options).logLik(), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"laplace-em", "laplace", "fe-mean", "fe"})
    void aNormalResponseThatSharesNothingIsFittedExactlyInAJointModel(String method) {
        ResponseSpec normal = ResponseSpec.of(PANEL, "y ~ t + (1 | g)").residual("us(t | unit)");
        Fit alone = Fits.converged(Design.of(normal).model(), Fits.by("ecme").withCriterion(Criterion.ML));
        Fit joint = Fits.converged(
                Design.of(normal, ResponseSpec.of(PANEL, "high ~ t + (1 | b)").family("probit"))
                        .model(),
                method);
        assertThat(Fits.values(joint.residual().get(0).parameters()))
                .containsExactly(Fits.values(alone.residual().get(0).parameters()), within(1e-3));
        assertThat(joint.fixed("y", "t").value())
                .isCloseTo(alone.fixed("y", "t").value(), within(1e-4));
    }

    @Test
    void theLaplaceScoreOfAJointModelWithAStructuredResidualIsItsGradient() {
        Model model = Design.of(
                        ResponseSpec.of(PANEL, "y ~ t + (1 | id | g)").residual("ar1(t | unit)"),
                        ResponseSpec.of(PANEL, "high ~ t + (1 | id | g)").family("probit"))
                .model();
        Scores.assertGradient(model, Fits.by("laplace"));
    }

    @Test
    void aRepeatedComponentIsRefused() {
        assertThatThrownBy(() -> model("y ~ t", "ar1(t | g)"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("at most one row");
    }
}
