package org.polymix.sports;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.tables.Column;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Lookalikes;
import org.polymix.tables.internal.NumberLabels;
import org.polymix.tables.internal.Roles;

/** Finds the played games in a table, and refuses the cells that cannot be right. */
final class GameReader {
    static final String HOME = "home";
    static final String AWAY = "away";
    static final String HOME_SCORE = "home_score";
    static final String AWAY_SCORE = "away_score";
    static final String NEUTRAL = "neutral";

    static final List<String> ROLES = List.of(HOME, AWAY, HOME_SCORE, AWAY_SCORE, NEUTRAL);

    /** The names in the R package mvglmmRank, and other usual ones. */
    private static final Map<String, List<String>> ALIASES = Map.of(
            HOME,
            List.of("home_team"),
            AWAY,
            List.of("away_team"),
            HOME_SCORE,
            List.of("home.response"),
            AWAY_SCORE,
            List.of("away.response"),
            NEUTRAL,
            List.of("neutral.site"));

    private final Table table;
    private final Map<String, String> chosen;
    private final Optional<String> neutral;
    private final Column home;
    private final Column away;
    private final double[] homeScores;
    private final double[] awayScores;
    private final List<String> warnings = new ArrayList<>();

    private GameReader(Table table, Map<String, String> chosen) {
        this.table = table;
        this.chosen = chosen;
        NumberLabels names = new NumberLabels(
                List.of(table.column(require(table, chosen, HOME)), table.column(require(table, chosen, AWAY))));
        boolean spelt = names.needSpelling();
        home = spelt
                ? names.labels(0)
                : table.column(require(table, chosen, HOME)).asText();
        away = spelt
                ? names.labels(1)
                : table.column(require(table, chosen, AWAY)).asText();
        names.warning("teams").ifPresent(warnings::add);
        homeScores = scores(table, require(table, chosen, HOME_SCORE));
        awayScores = scores(table, require(table, chosen, AWAY_SCORE));
        neutral = find(table, chosen, NEUTRAL);
    }

    static Games read(Table table, Map<String, String> chosen) {
        return new GameReader(table, Roles.checked(chosen, ROLES)).games();
    }

    static String require(Table table, Map<String, String> chosen, String role) {
        return find(table, chosen, role).orElseGet(() -> Roles.require(table, chosen, role));
    }

    static Optional<String> find(Table table, Map<String, String> chosen, String role) {
        return Roles.find(
                table, chosen, role, ALIASES.getOrDefault(role, List.of()).toArray(String[]::new));
    }

    private Games games() {
        int[] rows = IntStream.range(0, table.rows()).toArray();
        rows = without(rows, row -> scoresGiven(row) == 0, "with no scores, taken to be unplayed");
        rows = without(rows, row -> scoresGiven(row) == 1, "with only one score");
        rows = without(rows, row -> home.isMissing(row) || away.isMissing(row), "with a missing team");
        if (rows.length == 0) {
            throw new InvalidInputException(table.name() + " has no game with both teams and both scores.");
        }
        List<String> teams = IntStream.of(rows)
                .boxed()
                .flatMap(row -> Stream.of(home.text(row), away.text(row)))
                .distinct()
                .sorted(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()))
                .toList();
        warnings.addAll(table.warnings());
        new Lookalikes().add(teams).warning().ifPresent(warnings::add);
        Map<String, Integer> index = new HashMap<>();
        teams.forEach(team -> index.put(team, index.size()));
        List<Game> games = new ArrayList<>();
        for (int row : rows) {
            int first = index.getOrDefault(home.text(row), -1);
            int second = index.getOrDefault(away.text(row), -1);
            if (first == second) {
                throw table.refuse(
                        row,
                        require(table, chosen, AWAY),
                        "is also the home team, but a team cannot play itself. Correct the row.");
            }
            games.add(new Game(row, first, second, homeScores[row], awayScores[row], isNeutral(table, neutral, row)));
        }
        warnIfDisconnected(teams, games);
        if (neutral.isPresent()) {
            warn(
                    rows,
                    table.column(neutral.get())::isMissing,
                    "Counted %s with no value in 'neutral' as played at home");
        }
        return new Games(table, chosen, teams, games, warnings);
    }

    private void warnIfDisconnected(List<String> teams, List<Game> games) {
        List<List<Integer>> opponents = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(teams.size())
                .toList();
        for (Game game : games) {
            opponents.get(game.home()).add(game.away());
            opponents.get(game.away()).add(game.home());
        }
        boolean[] reached = new boolean[teams.size()];
        List<String> firsts = new ArrayList<>();
        for (int team = 0; team < reached.length; team++) {
            if (!reached[team]) {
                firsts.add(teams.get(team));
            }
            for (Deque<Integer> open = new ArrayDeque<>(List.of(team)); !open.isEmpty(); ) {
                int next = open.pop();
                open.addAll(reached[next] ? List.of() : opponents.get(next));
                reached[next] = true;
            }
        }
        if (firsts.size() > 1) {
            warnings.add("The league is disconnected: no chain of games joins " + firsts.get(0) + " to " + firsts.get(1)
                    + ", and there are " + firsts.size()
                    + " such parts. Ratings compare across parts only by assuming that they are equally strong.");
        }
    }

    private int scoresGiven(int row) {
        return (Double.isNaN(homeScores[row]) ? 0 : 1) + (Double.isNaN(awayScores[row]) ? 0 : 1);
    }

    private int[] without(int[] rows, IntPredicate unusable, String kind) {
        warn(rows, unusable, "Left out %s " + kind);
        return IntStream.of(rows).filter(unusable.negate()).toArray();
    }

    /** The text has %s where the number of games goes. */
    private void warn(int[] rows, IntPredicate concerned, String text) {
        int[] found = IntStream.of(rows).filter(concerned).toArray();
        if (found.length > 0) {
            warnings.add(text.replace("%s", Games.count(found.length, "game")) + " ("
                    + (found.length > 1 ? "the first at " : "") + table.place(found[0]) + ").");
        }
    }

    static boolean isNeutral(Table table, Optional<String> column, int row) {
        if (column.isEmpty()) {
            return false;
        }
        Column cells = table.column(column.get());
        if (cells.number(row) == 0 || cells.number(row) == 1) {
            return cells.number(row) == 1;
        }
        return switch (cells.text(row).toLowerCase(Locale.ROOT)) {
            case "true", "t", "yes", "y" -> true;
            case "false", "f", "no", "n", "" -> false;
            default ->
                throw table.refuse(row, column.get(), "is neither 0 nor 1. Write 1 for a neutral site, otherwise 0.");
        };
    }

    private static double[] scores(Table table, String column) {
        double[] scores = table.numbers(column);
        for (int row = 0; row < scores.length; row++) {
            if (scores[row] < 0 || Double.isInfinite(scores[row])) {
                String fault = scores[row] < 0 ? "is negative." : "is not finite.";
                throw table.refuse(
                        row, column, fault + " Correct the score, or leave both empty if the game was not played.");
            }
        }
        return scores;
    }
}
