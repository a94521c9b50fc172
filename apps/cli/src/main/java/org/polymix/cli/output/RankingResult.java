package org.polymix.cli.output;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.polymix.api.fit.Fit;
import org.polymix.files.Json;
import org.polymix.files.TextGrid;
import org.polymix.sports.Games;
import org.polymix.sports.Prediction;
import org.polymix.sports.Ranking;
import org.polymix.sports.RankingModel;
import org.polymix.sports.Skill;
import org.polymix.sports.TeamRating;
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
    public String findings() {
        return teams() + (predictions.isEmpty() ? "" : "\n" + matchups());
    }

    @Override
    public void addTo(Json json) {
        json.put("games", ranking.games().size())
                .put("rankedBy", rankedBy())
                .put("teams", ranking.teams().stream().map(this::team).toList())
                .put(
                        "matchups",
                        predictions.stream().map(RankingResult::matchup).toList());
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

    private String teams() {
        return "Teams, ranked by " + String.join(" + ", rankedBy()) + " rating (0 is average, higher is better):\n"
                + LeagueApplication.teams(ranking);
    }

    private String matchups() {
        TextGrid<Prediction> table = new TextGrid<>(predictions)
                .left("Home", game -> game.matchup().home())
                .left("Away", game -> game.matchup().away())
                .left("Site", game -> game.matchup().isNeutral() ? "neutral" : "home");
        if (ranking.skills().contains(Skill.OFFENSE)) {
            table.fixed("Home score", Prediction::homeScore, 1).fixed("Away score", Prediction::awayScore, 1);
        }
        if (ranking.skills().contains(Skill.WIN)) {
            table.fixed("Pr(home wins)", Prediction::homeWinProbability, DECIMALS);
        }
        return "Predicted games:\n" + table;
    }

    private Json team(TeamRating team) {
        Json json = new Json()
                .put("rank", team.rank())
                .put("team", team.name())
                .put("wins", team.wins())
                .put("losses", team.losses())
                .put("ties", team.ties());
        for (Skill skill : ranking.skills()) {
            json.put(
                    skill.component(),
                    new Json().put("estimate", team.rating(skill)).put("se", team.standardError(skill)));
        }
        return json;
    }

    private static Json matchup(Prediction game) {
        return new Json()
                .put("home", game.matchup().home())
                .put("away", game.matchup().away())
                .put("neutral", game.matchup().isNeutral())
                .put("homeScore", game.homeScore())
                .put("awayScore", game.awayScore())
                .put("homeWinProbability", game.homeWinProbability());
    }
}
