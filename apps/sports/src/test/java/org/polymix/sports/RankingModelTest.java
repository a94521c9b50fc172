package org.polymix.sports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.polymix.sports.Leagues.games;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.model.Model;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;

class RankingModelTest {
    private static final RankingOptions JOINT = RankingOptions.defaults();
    private static final Games TWO_GAMES = games("A|B|3|1|0", "B|A|2|2|1");

    @Test
    void aScoreIsOffenseMinusTheOpponentsDefense() {
        Response scores = model(TWO_GAMES, JOINT).responses().get(0);
        assertThat(IntStream.range(0, 4).mapToDouble(scores.observations()::value))
                .containsExactly(3.0, 1.0, 2.0, 2.0);
        assertThat(scores.fixedNames()).containsExactly("home", "away", "neutral");
        assertThat(dense(scores.fixed())).isDeepEqualTo(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 1}});
        double[] byA = {1, 0, 0, 0, -1, 0};
        double[] byB = {0, -1, 0, 1, 0, 0};
        assertThat(effects(scores, "team")).isDeepEqualTo(new double[][] {byA, byB, byB, byA});
    }

    @Test
    void aTieIsHalfAWinAndHalfALoss() {
        Response wins = model(TWO_GAMES, JOINT).responses().get(1);
        assertThat(IntStream.range(0, 3).mapToDouble(wins.observations()::value))
                .containsExactly(1.0, 1.0, 0.0);
        assertThat(IntStream.range(0, 3).mapToDouble(wins::weight)).containsExactly(1.0, 0.5, 0.5);
        assertThat(dense(wins.fixed())).isDeepEqualTo(new double[][] {{1}, {0}, {0}});
        double[] hostedByB = {0, 0, -1, 0, 0, 1};
        assertThat(effects(wins, "team")).isDeepEqualTo(new double[][] {{0, 0, 1, 0, 0, -1}, hostedByB, hostedByB});
    }

    @Test
    void onlySitesThatOccurHaveAnEffect() {
        assertThat(fixed(games("A|B|1|0"), JOINT)).containsExactly("home", "away", "home_advantage");
        assertThat(fixed(games("A|B|1|0|1"), JOINT)).containsExactly("neutral");
        assertThat(fixed(TWO_GAMES, JOINT.withHomeAdvantage(false))).containsExactly("(Intercept)");
    }

    @Test
    void aResponseAloneHasOnlyItsOwnEffects() {
        assertThat(model(TWO_GAMES, JOINT.withWins(WinModel.NONE))
                        .groups()
                        .get(0)
                        .components()
                        .names())
                .containsExactly("offense", "defense");
        assertThat(model(TWO_GAMES, JOINT.withScores(ScoreModel.NONE))
                        .groups()
                        .get(0)
                        .components()
                        .names())
                .containsExactly("win");
    }

    @Test
    void theGameEffectJoinsTheTwoScoresOfEachMeeting() {
        Model model = model(games("A|B|1|0", "A|B|0|1"), JOINT.withGameEffect(true));
        assertThat(effects(model.responses().get(0), "game"))
                .isDeepEqualTo(new double[][] {{1, 0}, {1, 0}, {0, 1}, {0, 1}});
        assertThat(model.responses().get(1).effects()).containsOnlyKeys("team");
    }

    @Test
    void fractionalScoresServeOnlyToDecideTheWinner() {
        Games games = games("A|B|2|1.5");
        assertThatThrownBy(() -> model(games, JOINT)).hasMessageContainingAll("'1.5'", "away_score", "{scores = none}");
        assertThat(model(games, JOINT.withScores(ScoreModel.NONE)).responses()).hasSize(1);
    }

    @Test
    void optionsThatLeaveNothingToFitAreRefused() {
        RankingOptions winsAlone = JOINT.withScores(ScoreModel.NONE);
        assertThatThrownBy(() -> model(TWO_GAMES, winsAlone.withWins(WinModel.NONE)))
                .hasMessageContaining("nothing");
        assertThatThrownBy(() -> model(TWO_GAMES, winsAlone.withGameEffect(true)))
                .hasMessageContaining("game effect");
    }

    private static Model model(Games games, RankingOptions options) {
        return RankingModel.of(games, options).model();
    }

    private static List<String> fixed(Games games, RankingOptions options) {
        return model(games, options).responses().stream()
                .flatMap(r -> r.fixedNames().stream())
                .toList();
    }

    private static double[][] effects(Response response, String group) {
        return dense(Objects.requireNonNull(response.effects().get(group)));
    }

    private static double[][] dense(SparseMatrix matrix) {
        double[][] dense = new double[matrix.rows()][matrix.columns()];
        for (int i = 0; i < dense.length; i++) {
            int row = i;
            Arrays.setAll(dense[i], column -> matrix.get(row, column));
        }
        return dense;
    }
}
