package org.polymix.cli.output;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.polymix.api.fit.Fit;
import org.polymix.files.Json;
import org.polymix.files.ResultTable;
import org.polymix.sports.Games;
import org.polymix.sports.Prediction;
import org.polymix.sports.Ranking;
import org.polymix.sports.RankingModel;
import org.polymix.sports.Skill;
import org.polymix.sports.application.LeagueApplication;

/** A league's ranking, with the games that the user asked to have predicted. */
public record RankingResult(RankingModel source, Ranking ranking, List<Prediction> predictions) implements Result {
    private static final int DECIMALS = 3;

    @Override
    public Fit fit() {
        return ranking.fit();
    }

    @Override
    public String heading() {
        Games games = ranking.games();
        String responses = fit().responses().stream()
                .map(response -> response.name() + " (" + response.family() + ")")
                .collect(Collectors.joining(", "));
        return Summary.labelled("Model", responses)
                + Summary.labelled("Data", source.tables().get(0).name())
                + Summary.labelled(
                        "Games",
                        games.size() + " among " + games.teams().size() + " teams; " + games.neutralGames()
                                + " at neutral sites, " + games.ties() + " tied");
    }

    @Override
    public List<ResultTable<?>> tables() {
        String title =
                "Teams, ranked by " + String.join(" + ", rankedBy()) + " rating (0 is average, higher is better)";
        return List.of(LeagueApplication.teams(ranking).titled(title), matchups());
    }

    @Override
    public void addTo(Json json) {
        json.put("games", ranking.games().size()).put("rankedBy", rankedBy());
    }

    @Override
    public List<String> notes() {
        Set<String> notes = new LinkedHashSet<>(fit().notes());
        notes.addAll(ranking.notes());
        predictions.forEach(prediction -> notes.addAll(prediction.notes()));
        return List.copyOf(notes);
    }

    private List<String> rankedBy() {
        return ranking.rankedBy().stream().map(Skill::component).toList();
    }

    private ResultTable<Prediction> matchups() {
        boolean scores = ranking.skills().contains(Skill.OFFENSE);
        return new ResultTable<>(predictions)
                .keyed("matchups")
                .titled("Predicted games")
                .left("Home", game -> game.matchup().home())
                .as("home")
                .left("Away", game -> game.matchup().away())
                .as("away")
                .left("Site", game -> game.matchup().isNeutral() ? "neutral" : "home")
                .data("neutral", game -> game.matchup().isNeutral())
                .fixed("Home score", Prediction::homeScore, 1)
                .as("homeScore")
                .printedIf(scores)
                .fixed("Away score", Prediction::awayScore, 1)
                .as("awayScore")
                .printedIf(scores)
                .fixed("Pr(home wins)", Prediction::homeWinProbability, DECIMALS)
                .as("homeWinProbability")
                .printedIf(ranking.skills().contains(Skill.WIN));
    }
}
