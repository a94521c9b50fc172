package org.polymix.sports;

import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.fit.Fit;
import org.polymix.api.spi.Family;

/** Turns two teams' ratings into expected scores and a win probability. */
final class MatchupPredictor {
    private final RankingOptions options;
    private final SiteEffects sites;
    private final Fit fit;
    private final @Nullable Family wins;

    MatchupPredictor(LeagueDesign design, Fit fit, Engine engine) {
        options = design.options();
        sites = design.sites();
        this.fit = fit;
        wins = options.wins() == WinModel.NONE
                ? null
                : engine.plugin(
                        Family.class, fit.response(LeagueDesign.HOME_WIN).family());
    }

    Prediction predict(Matchup matchup, TeamRating home, TeamRating away) {
        boolean neutral = matchup.isNeutral();
        return new Prediction(
                matchup,
                score(home, away, neutral, true),
                score(away, home, neutral, false),
                winProbability(home, away, neutral),
                sites.substitute(neutral, options.scores() != ScoreModel.NONE).stream()
                        .toList());
    }

    private double score(TeamRating team, TeamRating opponent, boolean neutral, boolean homeSide) {
        double edge = team.rating(Skill.OFFENSE) - opponent.rating(Skill.DEFENSE);
        return switch (options.scores()) {
            // A new game has a new effect, and the mean of exp(effect) is exp(variance / 2).
            case POISSON -> Math.exp(siteMean(neutral, homeSide) + edge + gameVariance() / 2);
            case NORMAL -> siteMean(neutral, homeSide) + edge;
            case NONE -> Double.NaN;
        };
    }

    private double siteMean(boolean neutral, boolean homeSide) {
        return sites.means(neutral, homeSide).stream()
                .mapToDouble(name -> fit.fixed(LeagueDesign.SCORE, name).value())
                .average()
                .orElseThrow();
    }

    private double gameVariance() {
        return options.gameEffect() ? fit.random(LeagueDesign.GAME).covariance().get(0, 0) : 0;
    }

    private double winProbability(TeamRating home, TeamRating away, boolean neutral) {
        if (wins == null) {
            return Double.NaN;
        }
        double advantage = sites.hasHomeAdvantage() && !neutral
                ? fit.fixed(LeagueDesign.HOME_WIN, SiteEffects.HOME_ADVANTAGE).value()
                : 0;
        return wins.mean(advantage + home.rating(Skill.WIN) - away.rating(Skill.WIN), new double[0]);
    }
}
