package org.polymix.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.polymix.api.fit.FitOptions;
import org.polymix.cli.output.RankingResult;
import org.polymix.sports.Games;
import org.polymix.sports.Matchup;
import org.polymix.sports.Ranking;
import org.polymix.sports.RankingModel;
import org.polymix.sports.RankingOptions;
import org.polymix.sports.ScoreModel;
import org.polymix.sports.WinModel;
import org.polymix.tables.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polymix rank}. */
@Command(customSynopsis = "polymix rank GAMES [OPTIONS]", description = "Rate a league's teams, and predict games.")
final class RankCommand extends FittingCommand {
    @Parameters(
            paramLabel = "GAMES",
            description = "A CSV file with home, away, home_score, away_score and optionally neutral.")
    Path file = Path.of("");

    @Option(
            names = "--scores",
            paramLabel = "MODEL",
            description = "The model of the scores: poisson (default), normal or none.")
    String scores = "poisson";

    @Option(
            names = "--wins",
            paramLabel = "MODEL",
            description = "The model of the wins: probit (default), logit or none.")
    String wins = "probit";

    @Option(names = "--game-effect", description = "Let the two scores of a game share a random effect.")
    boolean gameEffect;

    @Option(names = "--no-home-advantage", description = "Ignore where the games were played.")
    boolean noHomeAdvantage;

    @Option(
            names = "--matchup",
            paramLabel = "HOME,AWAY",
            description = "Predict the score and the winner of a game. May be repeated.")
    List<String> matchups = new ArrayList<>();

    @Option(names = "--neutral-matchup", paramLabel = "A,B", description = "The same, at a neutral site.")
    List<String> neutralMatchups = new ArrayList<>();

    @Option(
            names = "--column",
            paramLabel = "ROLE=NAME",
            description = "Another name for a column, as in home_score=HG. May be repeated.")
    Map<String, String> columns = new LinkedHashMap<>();

    @Override
    PreparedFit read(CommandHost host) {
        RankingOptions shape = RankingOptions.defaults()
                .withScores(Choices.parse("--scores", scores, ScoreModel.class))
                .withWins(Choices.parse("--wins", wins, WinModel.class))
                .withGameEffect(gameEffect)
                .withHomeAdvantage(!noHomeAdvantage);
        Table table = reading.read(file, host);
        return new PreparedFit(List.of(file), FitOptions.defaults(), (engine, options) -> {
            Games games = Games.of(table, columns);
            List<Matchup> asked = new ArrayList<>();
            matchups.forEach(text -> asked.add(games.matchup(text)));
            neutralMatchups.forEach(text -> asked.add(games.matchup(text).atNeutralSite()));
            RankingModel model = RankingModel.of(games, shape);
            inference.check(model);
            Ranking ranking = model.fit(engine.get(), options);
            return new RankingResult(
                    model, ranking, asked.stream().map(ranking::predict).toList());
        });
    }
}
