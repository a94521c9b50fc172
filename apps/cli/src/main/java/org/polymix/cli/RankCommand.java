package org.polymix.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.polymix.cli.output.RankingResult;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Kind;
import org.polymix.sports.Games;
import org.polymix.sports.Matchup;
import org.polymix.sports.Ranking;
import org.polymix.sports.RankingModel;
import org.polymix.sports.RankingOptions;
import org.polymix.sports.ScoreModel;
import org.polymix.sports.WinModel;
import org.polymix.tables.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code polymix rank}. */
@Command(customSynopsis = "polymix rank GAMES [OPTIONS]", description = "Rate a league's teams, and predict games.")
final class RankCommand extends FittingCommand {
    private static final Option SCORES = Option.choice("scores", ScoreModel.class, "The model of the scores.")
            .orElse("poisson");
    private static final Option WINS =
            Option.choice("wins", WinModel.class, "The model of the wins.").orElse("probit");
    private static final Option GAME_EFFECT =
            Option.flag("game-effect", "Let the two scores of a game share a random effect.");
    private static final Option NO_HOME_ADVANTAGE =
            Option.flag("no-home-advantage", "Ignore where the games were played.");
    private static final Option MATCHUP =
            Option.of("matchup", Kind.TEXTS, "HOME,AWAY", "Predict the score and the winner of a game.");
    private static final Option NEUTRAL_MATCHUP =
            Option.of("neutral-matchup", Kind.TEXTS, "A,B", "The same, at a neutral site.");
    private static final Option COLUMN =
            Option.of("column", Kind.PAIRS, "ROLE=NAME", "Another name for a column, as in home_score=HG.");

    @Parameters(
            paramLabel = "GAMES",
            description = "A CSV file with home, away, home_score, away_score and optionally neutral.")
    Path file = Path.of("");

    @Override
    List<Option> modelOptions() {
        return List.of(SCORES, WINS, GAME_EFFECT, NO_HOME_ADVANTAGE, MATCHUP, NEUTRAL_MATCHUP, COLUMN);
    }

    @Override
    PreparedFit read(Session session) {
        RankingOptions shape = RankingOptions.defaults()
                .withScores(values.choice(SCORES, ScoreModel.class).orElseThrow())
                .withWins(values.choice(WINS, WinModel.class).orElseThrow())
                .withGameEffect(values.flag(GAME_EFFECT))
                .withHomeAdvantage(!values.flag(NO_HOME_ADVANTAGE));
        Table table = TableSource.only(file, values, session.host());
        return new PreparedFit(StatedFit.of(file), (requests, options) -> {
            Games games = Games.of(table, values.pairs(COLUMN));
            List<Matchup> asked = new ArrayList<>();
            values.list(MATCHUP).forEach(text -> asked.add(games.matchup(text)));
            values.list(NEUTRAL_MATCHUP)
                    .forEach(text -> asked.add(games.matchup(text).atNeutralSite()));
            RankingModel model = RankingModel.of(games, shape);
            requests.check(model);
            Ranking ranking = model.fit(session.engine().get(), options);
            return new RankingResult(
                    model, ranking, asked.stream().map(ranking::predict).toList());
        });
    }
}
