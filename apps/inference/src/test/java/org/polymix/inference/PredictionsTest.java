package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.sports.Games;
import org.polymix.sports.Matchup;
import org.polymix.sports.Prediction;
import org.polymix.sports.Ranking;
import org.polymix.sports.RankingModel;
import org.polymix.sports.RankingOptions;
import org.polymix.tables.Table;
import org.polymix.valueadded.ValueAddedModel;
import org.polymix.valueadded.ValueAddedOptions;

class PredictionsTest {
    private static Predictions predict(SavedFit saved, Table data, PredictOptions.Treatment effects) {
        return Predictions.of(
                Examples.ENGINE, saved, data, PredictOptions.defaults().withEffects(effects));
    }

    /** Henderson's equations, formed densely, with pairs of crossed levels that the data never had. */
    @Test
    void errorsAreThoseOfTheMixedModelEquations() {
        Table all = Examples.SLEEP.with("day", Examples.SLEEP.numbers("Days"));
        IntPredicate fitted = row -> row % 7 != 0;
        String formula = "Reaction ~ I(Days > 4) + (Days | Subject) + (1 | day)";
        SavedFit saved = Examples.saved(all.filter(fitted), formula, "normal");
        Response whole =
                Examples.design(all, formula, "normal").model().responses().get(0);
        List<SparseMatrix> parts = List.of(
                whole.fixed(), whole.effects().get("Subject"), whole.effects().get("day"));
        IntFunction<RealVector> row = i -> MatrixUtils.createRealVector(parts.stream()
                .flatMapToDouble(m -> IntStream.range(0, m.columns()).mapToDouble(j -> m.get(i, j)))
                .toArray());
        double variance = saved.fit().residual().get(0).covariance().get(0, 0);
        RealMatrix equations = MatrixUtils.createRealMatrix(48, 48);
        for (int at = 2; at < 48; at += at < 38 ? 2 : 1) {
            equations.setSubMatrix(
                    MatrixUtils.inverse(MatrixUtils.createRealMatrix(saved.fit()
                                    .random(at < 38 ? "Subject" : "day")
                                    .covariance()
                                    .toArray()))
                            .getData(),
                    at,
                    at);
        }
        RealVector right = MatrixUtils.createRealVector(new double[48]);
        for (int i : IntStream.range(0, 180).filter(fitted).toArray()) {
            equations = equations.add(row.apply(i).outerProduct(row.apply(i)).scalarMultiply(1 / variance));
            right = right.add(row.apply(i).mapMultiply(whole.observations().value(i) / variance));
        }
        RealMatrix inverse = MatrixUtils.inverse(equations);
        Predictions predictions = Examples.predict(saved, all);
        for (int i = 0; i < 180; i++) {
            assertThat(predictions.values()[i])
                    .isCloseTo(row.apply(i).dotProduct(inverse.operate(right)), within(1e-6));
            assertThat(predictions.standardErrors()[i])
                    .isCloseTo(Math.sqrt(inverse.operate(row.apply(i)).dotProduct(row.apply(i))), within(1e-6));
        }
    }

    @Test
    void aBinomialMeanIsGlmmTmbsAndItsErrorIsNear() {
        Predictions predictions =
                Examples.predict(Examples.saved(Examples.CBPP, Examples.HERDS, "logit"), Examples.CBPP.select(0, 1, 2));
        assertThat(predictions.values()).containsExactly(new double[] {0.3082076, 0.1417483, 0.1259576}, within(1e-5));
        // glmmTMB adds the uncertainty in the variance, which makes its errors 2 to 3% larger.
        assertThat(predictions.standardErrors())
                .containsExactly(new double[] {0.08067, 0.05234, 0.04949}, within(2e-3));
    }

    @Test
    void oneNewRowIsCodedAsItWasInTheFit() {
        SavedFit saved = Examples.saved(
                Examples.SLEEP.with(
                        "twice",
                        DoubleStream.of(Examples.SLEEP.numbers("Days"))
                                .map(day -> 2 * day)
                                .toArray()),
                "Reaction ~ poly(Days, 2) + twice + factor(Days %% 2) + (scale(Days) | Subject)",
                "normal");
        Table row = Table.builder("new")
                .numbers("Days", 7)
                .numbers("twice", 14)
                .text("Subject", "309")
                .build();
        assertThat(saved.fit().warnings().get(0)).contains("twice");
        double fitted = Residuals.of(
                        Examples.ENGINE,
                        saved.restate(
                                        Examples.ENGINE,
                                        List.of(Examples.SLEEP.with(
                                                "twice",
                                                DoubleStream.of(Examples.SLEEP.numbers("Days"))
                                                        .map(day -> 2 * day)
                                                        .toArray())))
                                .model(),
                        saved.fit())
                .numbers("fitted")[17];
        assertThat(Examples.predict(saved, row).values()).containsExactly(new double[] {fitted}, within(1e-9));
    }

    @Test
    void aNewGroupHasNoEffectAndItsPriorVarianceAndRowsStayAligned() {
        SavedFit saved = Examples.saved(Examples.SLEEP, Examples.SLOPES, "normal");
        Table rows = Table.builder("new")
                .numbers("Days", Double.NaN, 2)
                .text("Subject", "308", "newcomer")
                .build();
        Predictions given = Examples.predict(saved, rows);
        Predictions population = predict(saved, rows, PredictOptions.Treatment.NONE);
        Matrix g = saved.fit().random("Subject").covariance();
        assertThat(given.values()[0]).isNaN();
        assertThat(given.values()[1]).isEqualTo(population.values()[1]).isCloseTo(251.405 + 2 * 10.467, within(2e-3));
        assertThat(Math.pow(given.standardErrors()[1], 2) - Math.pow(population.standardErrors()[1], 2))
                .isCloseTo(g.get(0, 0) + 4 * g.get(0, 1) + 4 * g.get(1, 1), within(1e-6));
        assertThat(given.warnings()).hasSize(2).anyMatch(text -> text.contains("newcomer"));
    }

    @Test
    void aNewFixedLevelOrAMissingOffsetIsAnError() {
        SavedFit saved =
                Examples.saved(Examples.CBPP, "incidence ~ factor(period) + offset(log(size)) + (1 | herd)", "poisson");
        Table row = Table.builder("new").numbers("period", 1).numbers("herd", 1).build();
        assertThatThrownBy(() -> Examples.predict(saved, row))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("'size'");
        assertThatThrownBy(() -> Examples.predict(saved, row.with("size", new double[] {Double.NaN})))
                .hasMessageContaining("size is missing");
        assertThatThrownBy(() -> Examples.predict(
                        saved, row.with("size", new double[] {9}).with("period", new double[] {5})))
                .hasMessageContaining("not among its levels");
    }

    @Test
    void averagedMeansHaveTheirClosedForms() {
        for (String family : List.of("poisson", "probit")) {
            SavedFit saved = Examples.saved(
                    Examples.CBPP,
                    (family.equals("poisson") ? "incidence" : "cbind(incidence, size - incidence)") + " ~ (1 | herd)",
                    family);
            double eta = saved.fit().fixed().get(0).value();
            double variance = saved.fit().random("herd").covariance().get(0, 0);
            double expected = family.equals("poisson")
                    ? Math.exp(eta + variance / 2)
                    : new NormalDistribution().cumulativeProbability(eta / Math.sqrt(1 + variance));
            assertThat(predict(saved, Examples.CBPP, PredictOptions.Treatment.AVERAGED)
                            .values()[0])
                    .isCloseTo(expected, within(1e-9));
        }
    }

    @Test
    void ordinalProbabilitiesAreDifferencesOfTheLogistic() {
        SavedFit saved = Examples.saved(Examples.WINE, "rating ~ temp + (1 | judge)", "ordinal");
        Predictions predictions = Examples.predict(saved, Examples.WINE);
        double eta = Predictions.of(
                        Examples.ENGINE,
                        saved,
                        Examples.WINE,
                        PredictOptions.defaults().withLinkScale(true))
                .values()[5];
        IntToDoubleFunction below = j ->
                1 / (1 + Math.exp(eta - saved.fit().familyParameters().get(j).value()));
        assertThat(predictions.probabilities(2)[5])
                .isCloseTo(below.applyAsDouble(2) - below.applyAsDouble(1), within(1e-12));
        assertThat(predictions.values()[5])
                .isCloseTo(5 - IntStream.range(0, 4).mapToDouble(below).sum(), within(1e-12));
        Table counts = predictions.observedByPredicted();
        assertThat(IntStream.range(0, 5)
                        .mapToDouble(row -> predictions.categories().stream()
                                .mapToDouble(c -> counts.numbers("predicted_" + c)[row])
                                .sum())
                        .toArray())
                .containsExactly(5, 22, 26, 12, 7);
    }

    /** Thresholds and an intercept describe one model, so the errors must agree. */
    @Test
    void twoCategoriesPredictAsABinaryResponseDoes() {
        Predictions ordinal = Examples.predict(
                Examples.saved(Examples.WINE, "I(rating > 2) ~ I(bottle + 1000) + (1 | judge)", "ordinal"),
                Examples.WINE);
        Predictions binary = Examples.predict(
                Examples.saved(Examples.WINE, "I(rating > 2) ~ bottle + (1 | judge)", "logit"), Examples.WINE);
        assertThat(ordinal.values()).containsExactly(binary.values(), within(1e-4));
        assertThat(ordinal.standardErrors()).containsExactly(binary.standardErrors(), within(5e-4));
    }

    @Test
    void aLeaguePredictsAsItsMatchupsDo() {
        RankingModel model = RankingModel.of(Games.of(Examples.read("league/games.csv")), RankingOptions.defaults());
        Ranking ranking = model.fit(Examples.ENGINE, FitOptions.defaults());
        Prediction game = ranking.predict(Matchup.of("Elmwick", "Dunhaven").atNeutralSite());
        Table row = Table.builder("new")
                .text("Home", "Elmwick")
                .text("Away", "Dunhaven")
                .text("neutral", "yes")
                .build();
        SavedFit saved = SavedFit.of(Examples.ENGINE, model, ranking.fit());
        assertThat(saved.targets().stream()
                        .mapToDouble(target -> Predictions.of(
                                        Examples.ENGINE,
                                        saved,
                                        row,
                                        PredictOptions.defaults().withTarget(target))
                                .values()[0])
                        .toArray())
                .containsExactly(
                        new double[] {game.homeWinProbability(), game.homeScore(), game.awayScore()}, within(1e-10));
    }

    @Test
    void aCohortPredictsItsFittedValues() {
        Table scores = Examples.read("cohort/scores.csv");
        ValueAddedModel model = ValueAddedModel.of(scores, ValueAddedOptions.defaults());
        SavedFit saved = Examples.saved(model, Examples.ML);
        Table predicted = Examples.predict(saved, scores).table();
        assertThat(predicted
                        .filter(row -> !predicted.column("observed").isMissing(row))
                        .numbers("residual"))
                .containsExactly(
                        Residuals.of(Examples.ENGINE, model.model(), saved.fit())
                                .numbers("residual"),
                        within(1e-10));
    }

    @Test
    void theTargetIsTheResponse() {
        SavedFit saved = Examples.saved(Examples.SLEEP, "Reaction ~ Days", "normal");
        assertThat(predict(saved, Examples.SLEEP, PredictOptions.Treatment.NONE).target())
                .isEqualTo("Reaction");
    }
}
