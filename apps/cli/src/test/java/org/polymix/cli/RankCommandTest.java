package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RankCommandTest {
    @Test
    void winsAloneEqualTheirFormula() throws IOException {
        JsonNode rank = Run.of("rank", Run.GAMES, "--scores", "none", "--json").json();
        JsonNode fit = Run.of(
                        "fit",
                        Run.EXAMPLES + "/league/wins.csv",
                        "home_win ~ 0 + at_home + (1 | home - away)",
                        "--family",
                        "probit",
                        "--json")
                .json();
        assertThat(rank.at("/logLik").doubleValue()).isCloseTo(fit.at("/logLik").doubleValue(), within(1e-6));
        assertThat(rank.get("teams")).hasSize(60);
        assertThat(rank.get("teams").findValues("win").stream()
                        .map(win -> -win.get("estimate").doubleValue())
                        .toList())
                .isSorted();
    }

    @Test
    void predictionsFollowFromTheRatings() throws IOException {
        JsonNode json = Run.of(
                        "rank",
                        Run.GAMES,
                        "--json",
                        "--matchup",
                        "Elmwick,Dunhaven",
                        "--neutral-matchup",
                        "Elmwick,Dunhaven",
                        "--neutral-matchup",
                        "Dunhaven,Elmwick")
                .json();
        List<String> teams = json.get("teams").findValuesAsText("team");
        double logScore = json.at("/fixed/0/estimate").doubleValue()
                + json.get("teams")
                        .get(teams.indexOf("Elmwick"))
                        .at("/offense/estimate")
                        .doubleValue()
                - json.get("teams")
                        .get(teams.indexOf("Dunhaven"))
                        .at("/defense/estimate")
                        .doubleValue();
        assertThat(json.at("/matchups/0/homeScore").doubleValue()).isCloseTo(Math.exp(logScore), within(1e-9));
        List<JsonNode> chances = json.get("matchups").findValues("homeWinProbability");
        assertThat(chances.get(1).doubleValue() + chances.get(2).doubleValue()).isCloseTo(1, within(1e-12));
        assertThat(chances.get(0).doubleValue()).isGreaterThan(chances.get(1).doubleValue());
    }

    @Test
    void eitherResponseStandsAlone() throws IOException {
        JsonNode wins = Run.of(
                        "rank",
                        Run.GAMES,
                        "--scores",
                        "none",
                        "--no-home-advantage",
                        "--json",
                        "--matchup",
                        "Elmwick,Dunhaven")
                .json();
        assertThat(wins.get("fixed")).isEmpty();
        assertThat(wins.at("/matchups/0/homeScore").isNull()).isTrue();
        Run scores = Run.of("rank", Run.GAMES, "--wins", "none", "--game-effect", "--matchup", "Elmwick,Dunhaven");
        assertThat(scores.row("Rank")).containsExactly("Rank", "Team", "W-L", "Offense", "SE", "Defense", "SE");
        assertThat(scores.out()).contains("game, 600", "Home score").doesNotContain("Pr(home wins)");
    }

    @Test
    void tiesAreShown(@TempDir Path folder) throws IOException {
        Path games = Files.writeString(
                folder.resolve("games.csv"), Files.readString(Path.of(Run.GAMES)) + "Cinderbrook,Cindermere,7,7,0\n");
        assertThat(Run.of("rank", games.toString()).out()).contains("W-L-T", "0-20-1", "1 tied", "half a win");
    }

    @Test
    void badArgumentsAreNamed() {
        Run.of("rank").isRefusal("GAMES");
        Run.of("rank", Run.GAMES, "--scores", "count").isRefusal("--scores", "count", "poisson");
        Run.of("rank", Run.GAMES, "--matchup", "Elmwik,Dunhaven").isRefusal("Elmwik", "Elmwick");
        Run.of("rank", Run.SCORES).isRefusal("home");
    }
}
