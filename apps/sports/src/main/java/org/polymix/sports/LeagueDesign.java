package org.polymix.sports;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.polymix.api.model.Components;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Residual;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.tables.Table;

/** Lays games out as a mixed model: two rows of scores for each game, and a row for its outcome. */
final class LeagueDesign {
    static final String TEAM = "team";
    static final String GAME = "game";
    static final String SCORE = "score";
    static final String HOME_WIN = "home_win";

    private final Games games;
    private final RankingOptions options;
    private final SiteEffects sites;
    private final List<Skill> skills;
    private final Group teams;

    LeagueDesign(Games games, RankingOptions options) {
        this.games = games;
        this.options = options;
        sites = new SiteEffects(games, options);
        List<Skill> rated = new ArrayList<>();
        if (options.scores() != ScoreModel.NONE) {
            rated.addAll(List.of(Skill.OFFENSE, Skill.DEFENSE));
        }
        if (options.wins() != WinModel.NONE) {
            rated.add(Skill.WIN);
        }
        skills = List.copyOf(rated);
        teams = Group.of(
                TEAM,
                games.teams(),
                Components.of(skills.stream().map(Skill::component).toList()),
                "us");
    }

    Games games() {
        return games;
    }

    RankingOptions options() {
        return options;
    }

    SiteEffects sites() {
        return sites;
    }

    /** Returns the components of the team effects, in order. */
    List<Skill> skills() {
        return skills;
    }

    Model model() {
        Model.Builder model = Model.builder().group(teams);
        games.warnings().forEach(model::warning);
        if (options.gameEffect()) {
            model.group(Group.of(GAME, games.played().stream().map(this::label).toList()));
        }
        switch (options.scores()) {
            case POISSON -> {
                requireCounts();
                model.response(scores("poisson").build());
            }
            case NORMAL ->
                model.response(scores("normal").residual(withinGames()).build());
            case NONE -> {}
        }
        switch (options.wins()) {
            case PROBIT -> model.response(wins("probit"));
            case LOGIT -> model.response(wins("logit"));
            case NONE -> {}
        }
        return model.build();
    }

    private Residual withinGames() {
        int rows = 2 * games.size();
        return Residual.of(
                "us",
                Components.of("home", "away"),
                IntStream.range(0, rows).map(row -> row % 2).toArray(),
                IntStream.range(0, rows).map(row -> row / 2).toArray());
    }

    private Response.Builder scores(String family) {
        int rows = 2 * games.size();
        List<String> means = sites.means();
        double[] scores = new double[rows];
        int[] meanOfRow = new int[rows];
        SparseMatrix.Builder effects = SparseMatrix.builder(teams.size());
        List<Game> gameOfRow = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            Game game = games.played().get(row / 2);
            boolean homeSide = row % 2 == 0;
            gameOfRow.add(game);
            scores[row] = homeSide ? game.homeScore() : game.awayScore();
            meanOfRow[row] = means.indexOf(sites.means(game.neutral(), homeSide).get(0));
            effects.add(column(homeSide ? game.home() : game.away(), Skill.OFFENSE), 1)
                    .add(column(homeSide ? game.away() : game.home(), Skill.DEFENSE), -1)
                    .endRow();
        }
        Response.Builder response = Response.builder(observations(SCORE, scores, gameOfRow), family)
                .fixed(means, SparseMatrix.indicators(means.size(), meanOfRow))
                .effects(TEAM, effects.build());
        if (options.gameEffect()) {
            int[] levels = IntStream.range(0, rows).map(row -> row / 2).toArray();
            response.effects(GAME, SparseMatrix.indicators(games.size(), levels));
        }
        return response;
    }

    /** A tie is two rows, a win and a loss, of half the weight each. Its likelihood is greatest for an even game. */
    private Response wins(String family) {
        double[] homeWins = new double[games.size() + games.ties()];
        List<Game> gameOfRow = new ArrayList<>();
        for (Game game : games.played()) {
            homeWins[gameOfRow.size()] = game.homeScore() >= game.awayScore() ? 1 : 0;
            gameOfRow.addAll(game.isTie() ? List.of(game, game) : List.of(game));
        }
        SparseMatrix.Builder effects = SparseMatrix.builder(teams.size());
        for (Game game : gameOfRow) {
            effects.add(column(game.home(), Skill.WIN), 1)
                    .add(column(game.away(), Skill.WIN), -1)
                    .endRow();
        }
        Response.Builder response = Response.builder(observations(HOME_WIN, homeWins, gameOfRow), family)
                .effects(TEAM, effects.build());
        if (sites.hasHomeAdvantage()) {
            double[] atHome = gameOfRow.stream()
                    .mapToDouble(game -> game.neutral() ? 0 : 1)
                    .toArray();
            response.fixed(SiteEffects.HOME_ADVANTAGE, atHome);
        }
        if (games.ties() > 0) {
            response.weights(gameOfRow.stream()
                    .mapToDouble(game -> game.isTie() ? 0.5 : 1)
                    .toArray());
        }
        return response.build();
    }

    private void requireCounts() {
        for (Game game : games.played()) {
            boolean homeIsWhole = game.homeScore() == Math.rint(game.homeScore());
            if (!homeIsWhole || game.awayScore() != Math.rint(game.awayScore())) {
                String column = homeIsWhole ? GameReader.AWAY_SCORE : GameReader.HOME_SCORE;
                String reason =
                        "is not a whole number, as Poisson scores must be. Correct it, or use {scores = normal} or"
                                + " {scores = none}.";
                throw games.table()
                        .refuse(game.row(), GameReader.require(games.table(), games.chosenColumns(), column), reason);
            }
        }
    }

    private Observations observations(String name, double[] values, List<Game> gameOfRow) {
        Table table = games.table();
        int[] lines =
                gameOfRow.stream().mapToInt(game -> table.line(game.row())).toArray();
        return Observations.of(name, values).withLines(table.name(), lines);
    }

    /** Two teams may meet again, so the row's number makes the label unique. */
    private String label(Game game) {
        return label(game.row(), games.teams().get(game.home()), games.teams().get(game.away()));
    }

    static String label(int row, String home, String away) {
        return (row + 1) + ": " + home + " v " + away;
    }

    private int column(int team, Skill skill) {
        return teams.column(team, skills.indexOf(skill));
    }
}
