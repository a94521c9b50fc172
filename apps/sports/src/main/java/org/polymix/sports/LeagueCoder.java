package org.polymix.sports;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Group;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.files.Json;
import org.polymix.files.Node;
import org.polymix.tables.Column;
import org.polymix.tables.ModelSource;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;
import org.polymix.tables.internal.NumberLabels;

/** Codes games that are yet to be played, for a fit of a league. */
record LeagueCoder(RankingOptions options, SiteEffects sites, Map<String, String> columns, List<Group> groups)
        implements Coder {
    static Coder read(Node node, Fit fit) {
        RankingOptions options = RankingOptions.defaults()
                .withScores(node.get("scores").choice(ScoreModel.class))
                .withWins(node.get("wins").choice(WinModel.class))
                .withGameEffect(node.get("gameEffect").flag())
                .withHomeAdvantage(node.get("homeAdvantage").flag());
        return new LeagueCoder(
                options,
                SiteEffects.read(node),
                node.get("columns").map(Node::text),
                fit.effects().stream().map(Effects::group).toList());
    }

    @Override
    public Json describe() {
        return sites.describe()
                .put("scores", options.scores().name())
                .put("wins", options.wins().name())
                .put("gameEffect", options.gameEffect())
                .put("columns", columns);
    }

    @Override
    public List<String> targets() {
        List<String> targets =
                new ArrayList<>(options.wins() == WinModel.NONE ? List.of() : List.of(LeagueDesign.HOME_WIN));
        if (options.scores() != ScoreModel.NONE) {
            targets.addAll(List.of(GameReader.HOME_SCORE, GameReader.AWAY_SCORE));
        }
        return targets;
    }

    @Override
    public ModelSource restate(List<Table> tables, Engine engine) {
        Table table = tables.get(0);
        for (String role : List.of(GameReader.HOME, GameReader.AWAY)) {
            String name = GameReader.require(table, columns, role);
            table = isSpelt() ? table : table.with(name, table.column(name).asText());
        }
        return RankingModel.of(Games.of(table, columns), options);
    }

    /** Tells whether the fitted teams kept the spelling of numbers such as 1.10. */
    private boolean isSpelt() {
        return NumberLabels.hasUnusualNumber(groups.get(0).levels());
    }

    private Column names(Column teams) {
        return isSpelt() ? NumberLabels.spelt(teams) : teams.asText();
    }

    @Override
    public Coded code(String target, Table data, boolean effects) {
        Map<String, String> present = new HashMap<>(columns);
        present.values().removeIf(column -> !data.has(column));
        Column home = names(data.column(GameReader.require(data, present, GameReader.HOME)));
        Column away = names(data.column(GameReader.require(data, present, GameReader.AWAY)));
        int[] rows = IntStream.range(0, data.rows())
                .filter(row -> !home.isMissing(row) && !away.isMissing(row))
                .toArray();
        boolean win = target.equals(LeagueDesign.HOME_WIN);
        boolean homeSide = !target.equals(GameReader.AWAY_SCORE);
        Response.Builder design =
                Response.builder(Observations.of(win ? target : LeagueDesign.SCORE, new double[rows.length]), "");
        Optional<String> site = GameReader.find(data, present, GameReader.NEUTRAL);
        addFixed(
                design,
                IntStream.of(rows)
                        .mapToObj(row -> GameReader.isNeutral(data, site, row))
                        .toList(),
                win,
                homeSide);
        List<Group> extended = new ArrayList<>(groups);
        if (effects) {
            List<String> first =
                    IntStream.of(rows).mapToObj((homeSide ? home : away)::text).toList();
            List<String> second =
                    IntStream.of(rows).mapToObj((homeSide ? away : home)::text).toList();
            extended.set(0, groups.get(0).withLevels(first).withLevels(second));
            design.effects(LeagueDesign.TEAM, teams(extended.get(0), first, second, win));
        }
        if (effects && !win && options.gameEffect()) {
            List<String> games = IntStream.of(rows)
                    .mapToObj(row -> LeagueDesign.label(row, home.text(row), away.text(row)))
                    .toList();
            extended.set(1, groups.get(1).withLevels(games));
            design.effects(
                    LeagueDesign.GAME, SparseMatrix.indicators(extended.get(1).size(), levels(extended.get(1), games)));
        }
        return new Coded(
                rows, design.build(), extended, observed(target, data, present).map(column -> column.select(rows)));
    }

    private void addFixed(Response.Builder design, List<Boolean> neutral, boolean win, boolean homeSide) {
        if (win && sites.hasHomeAdvantage()) {
            design.fixed(
                    SiteEffects.HOME_ADVANTAGE,
                    neutral.stream().mapToDouble(site -> site ? 0 : 1).toArray());
        }
        for (String mean : win ? List.<String>of() : sites.means()) {
            design.fixed(
                    mean,
                    neutral.stream()
                            .map(site -> sites.means(site, homeSide))
                            .mapToDouble(means -> means.contains(mean) ? 1.0 / means.size() : 0)
                            .toArray());
        }
    }

    private static SparseMatrix teams(Group teams, List<String> first, List<String> second, boolean win) {
        int own = teams.components().names().indexOf((win ? Skill.WIN : Skill.OFFENSE).component());
        int other = teams.components().names().indexOf((win ? Skill.WIN : Skill.DEFENSE).component());
        int[] team = levels(teams, first);
        int[] opponent = levels(teams, second);
        SparseMatrix.Builder z = SparseMatrix.builder(teams.size());
        for (int row = 0; row < team.length; row++) {
            z.add(teams.column(team[row], own), 1)
                    .add(teams.column(opponent[row], other), -1)
                    .endRow();
        }
        return z.build();
    }

    private static int[] levels(Group group, List<String> labels) {
        Map<String, Integer> index = new HashMap<>();
        group.levels().forEach(level -> index.put(level, index.size()));
        return labels.stream().mapToInt(label -> index.getOrDefault(label, -1)).toArray();
    }

    private static Optional<Column> observed(String target, Table data, Map<String, String> columns) {
        Function<String, Optional<double[]>> scores =
                role -> GameReader.find(data, columns, role).map(data::numbers);
        if (!target.equals(LeagueDesign.HOME_WIN)) {
            return scores.apply(target).map(Column::ofNumbers);
        }
        return scores.apply(GameReader.HOME_SCORE)
                .flatMap(home -> scores.apply(GameReader.AWAY_SCORE)
                        .map(away -> Column.ofNumbers(IntStream.range(0, home.length)
                                .mapToDouble(row -> (1 + Math.signum(home[row] - away[row])) / 2)
                                .toArray())));
    }
}
