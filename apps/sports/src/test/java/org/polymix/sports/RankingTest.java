package org.polymix.sports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.Engine;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.spi.Family;
import org.polymix.engine.Polymix;
import org.polymix.formulas.Design;
import org.polymix.formulas.ModelFile;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

class RankingTest {
    private static final Engine ENGINE = Polymix.engine();
    private static final Table LEAGUE = Table.read(Path.of("../../examples/league/games.csv"));
    private static final RankingOptions JOINT = RankingOptions.defaults();
    private static final RankingOptions WINS = JOINT.withScores(ScoreModel.NONE);
    private static final Matchup MATCHUP = Matchup.of("Elmwick", "Dunhaven");

    /** The truth is that of the example's generator. It holds for the two tables in which wins are drawn apart. */
    @Test
    void findsTheTruthOfTheSimulatedLeague() {
        Ranking ranking = rank(LEAGUE, JOINT, "laplace");
        assertThat(ranking.fit().warnings()).isEmpty();
        double[][] truth = {{0.04}, {0.012, 0.04}, {0.08, 0.08, 0.64}};
        CovarianceBlock block = ENGINE.fit(ModelFile.read(Path.of("../../examples/league/league.toml"))
                        .design()
                        .model())
                .random("team");
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j <= i; j++) {
                double error = block.covarianceErrors().get(i, j);
                assertThat(block.covariance().get(i, j)).isCloseTo(truth[i][j], within(3 * error));
            }
        }
        List<TeamRating> teams = ranking.teams();
        assertThat(teams).isSortedAccordingTo(Comparator.comparingDouble(team -> -team.rating(Skill.WIN)));
        assertThat(teams.stream().mapToInt(TeamRating::rank).toArray())
                .isEqualTo(IntStream.rangeClosed(1, 60).toArray());
        assertThat(teams.get(0).wins()).isGreaterThan(15);
        assertThat(teams)
                .allMatch(team -> team.standardError(Skill.WIN)
                        < Math.sqrt(block.covariance().get(2, 2)));
    }

    /** At the mode of a Poisson model, the fitted scores at each kind of site add up to the observed ones. */
    @Test
    void predictedScoresAddUpToTheSeasonsTotals() {
        Ranking ranking = rank(LEAGUE, JOINT, "laplace-em");
        Games games = ranking.games();
        double[] residuals = new double[3];
        for (Game game : games.played()) {
            Matchup matchup =
                    Matchup.of(games.teams().get(game.home()), games.teams().get(game.away()));
            Prediction prediction = ranking.predict(game.neutral() ? matchup.atNeutralSite() : matchup);
            residuals[game.neutral() ? 2 : 0] += game.homeScore() - prediction.homeScore();
            residuals[game.neutral() ? 2 : 1] += game.awayScore() - prediction.awayScore();
        }
        assertThat(residuals).containsExactly(new double[3], within(0.1));
    }

    @Test
    void theWinProbabilityHasTheHomeAdvantageOnlyAtHome() {
        Ranking ranking = rank(LEAGUE, WINS, "laplace");
        double edge = ranking.team("Elmwick").rating(Skill.WIN)
                - ranking.team("Dunhaven").rating(Skill.WIN);
        double advantage = ranking.fit().fixed("home_win", "home_advantage").value();
        assertThat(advantage).isPositive();
        assertThat(ranking.predict(MATCHUP).homeWinProbability()).isCloseTo(phi(edge + advantage), within(1e-12));
        assertThat(ranking.predict(MATCHUP.atNeutralSite()).homeWinProbability())
                .isCloseTo(phi(edge), within(1e-12));
        assertThat(ranking.predict(MATCHUP).homeScore()).isNaN();
        assertThat(ranking.team("Elmwick").rating(Skill.OFFENSE)).isNaN();
        assertThatThrownBy(() -> ranking.predict(Matchup.of("Elmwik", "Dunhaven")))
                .hasMessageContaining("'Elmwick'?");
    }

    @Test
    void twoTiesCountAsAWinAndALoss() {
        int[] twice = IntStream.concat(IntStream.range(0, 600), IntStream.range(0, 80))
                .toArray();
        Table split = LEAGUE.select(twice);
        double[] home = split.numbers("home_score");
        double[] away = split.numbers("away_score");
        Arrays.fill(home, 0, 80, 1);
        Arrays.fill(home, 600, 680, 1);
        Arrays.fill(away, 0, 80, 1);
        Arrays.fill(away, 600, 680, 1);
        Ranking tied = rank(split.with("home_score", home).with("away_score", away), WINS, "laplace");
        Arrays.fill(away, 0, 80, 0);
        Arrays.fill(away, 600, 680, 2);
        Ranking decided = rank(split.with("home_score", home).with("away_score", away), WINS, "laplace");
        assertThat(tied.fit().logLik()).isCloseTo(decided.fit().logLik(), within(1e-6));
        for (TeamRating team : tied.teams()) {
            assertThat(team.rating(Skill.WIN))
                    .isCloseTo(decided.team(team.name()).rating(Skill.WIN), within(1e-4));
        }
        assertThat(tied.notes()).singleElement().asString().startsWith("160 ties");
        assertThat(decided.notes()).isEmpty();
    }

    @Test
    void aLeagueOfNeutralSitesEqualsOneWithoutHomeAdvantage() {
        double[] ones = new double[LEAGUE.rows()];
        Arrays.fill(ones, 1);
        Ranking neutral = rank(LEAGUE.with("neutral", ones), JOINT, "laplace");
        Prediction expected =
                rank(LEAGUE, JOINT.withHomeAdvantage(false), "laplace").predict(MATCHUP);
        Prediction prediction = neutral.predict(MATCHUP);
        assertThat(prediction.awayScore()).isCloseTo(expected.awayScore(), within(1e-4));
        assertThat(prediction.homeWinProbability()).isCloseTo(expected.homeWinProbability(), within(1e-5));
        assertThat(prediction.notes()).hasSize(1);
        assertThat(neutral.notes()).hasSize(1);
        assertThat(expected.notes()).isEmpty();
    }

    @Test
    void withoutNeutralGamesANeutralSiteLiesBetweenHomeAndAway() {
        Table atHome = LEAGUE.filter(row -> LEAGUE.column("neutral").number(row) == 0);
        Ranking ranking = rank(atHome, JOINT.withWins(WinModel.NONE), "laplace");
        double hosting = ranking.predict(MATCHUP).homeScore();
        double visiting = ranking.predict(Matchup.of("Dunhaven", "Elmwick")).awayScore();
        Prediction neutral = ranking.predict(MATCHUP.atNeutralSite());
        assertThat(neutral.homeScore()).isCloseTo(Math.sqrt(hosting * visiting), within(1e-10));
        assertThat(neutral.homeWinProbability()).isNaN();
        assertThat(neutral.notes()).hasSize(1);
        assertThat(ranking.teams())
                .isSortedAccordingTo(
                        Comparator.comparingDouble(team -> -team.rating(Skill.OFFENSE) - team.rating(Skill.DEFENSE)));
    }

    /** Tripling both scores of every other game adds a game effect with a variance of (log 3)² / 4. */
    @Test
    void aGameEffectTakesUpThePaceAndPredictionsAverageOverIt() {
        double[] home = LEAGUE.numbers("home_score");
        double[] away = LEAGUE.numbers("away_score");
        for (int row = 0; row < home.length; row += 2) {
            home[row] *= 3;
            away[row] *= 3;
        }
        Table paced = LEAGUE.with("home_score", home).with("away_score", away);
        Ranking ranking = rank(paced, JOINT.withGameEffect(true), "laplace");
        Fit fit = ranking.fit();
        double variance = fit.random("game").covariance().get(0, 0);
        assertThat(variance).isCloseTo(Math.log(3) * Math.log(3) / 4, within(0.04));
        double logMean = fit.fixed("score", "home").value()
                + ranking.team("Elmwick").rating(Skill.OFFENSE)
                - ranking.team("Dunhaven").rating(Skill.DEFENSE);
        assertThat(ranking.predict(MATCHUP).homeScore()).isCloseTo(Math.exp(logMean + variance / 2), within(1e-10));
    }

    @Test
    void teamsWithTheSameResultsShareARank() {
        Table table = Leagues.table(
                "A|B|9|1", "B|A|2|12", "A|C|9|1", "C|A|2|12", "B|D|11|2", "D|B|1|8", "C|D|11|2", "D|C|1|8");
        Ranking ranking = rank(table, JOINT.withWins(WinModel.NONE), "laplace");
        assertThat(ranking.teams()).extracting(TeamRating::rank).containsExactly(1, 2, 2, 4);
    }

    private static Ranking rank(Table table, RankingOptions options, String method) {
        Ranking ranking = RankingModel.of(Games.of(table), options)
                .fit(ENGINE, FitOptions.defaults().withMethod(method));
        assertThat(ranking.fit().converged()).isTrue();
        return ranking;
    }

    private static double phi(double eta) {
        return ENGINE.plugin(Family.class, "probit").mean(eta, new double[0]);
    }

    @Test
    void normalScoresEqualTheirFormula() {
        Fit ranked = rank(LEAGUE, JOINT.withScores(ScoreModel.NORMAL).withWins(WinModel.NONE), "ecme")
                .fit();
        double[][] points = {LEAGUE.numbers("home_score"), LEAGUE.numbers("away_score")};
        Table scores = Table.read(Path.of("../../examples/league/scores.csv"))
                .with(
                        "points",
                        IntStream.range(0, 1200)
                                .mapToDouble(row -> points[row % 2][row / 2])
                                .toArray())
                .with(
                        "game",
                        IntStream.range(0, 1200).mapToDouble(row -> row / 2).toArray())
                .with(
                        "side",
                        IntStream.range(0, 1200).mapToDouble(row -> row % 2).toArray());
        Fit stated = ENGINE.fit(
                Design.of(ResponseSpec.of(scores, "points ~ 0 + site + (1 | team | offense) + (1 | team | -defense)")
                                .residual("us(side | game)"))
                        .model());
        assertThat(ranked.logLik()).isCloseTo(stated.logLik(), within(1e-6));
    }
}
