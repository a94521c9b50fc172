package org.polymix.sports;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.polymix.api.InvalidInputException;
import org.polymix.tables.Table;

/** The played games of a league. Immutable. */
public final class Games {
    private final Table table;
    private final Map<String, String> chosen;
    private final List<String> teams;
    private final List<Game> played;
    private final List<String> warnings;

    Games(Table table, Map<String, String> chosen, List<String> teams, List<Game> played, List<String> warnings) {
        this.chosen = chosen;
        this.table = table;
        this.teams = List.copyOf(teams);
        this.played = List.copyOf(played);
        this.warnings = List.copyOf(warnings);
    }

    /**
     * Takes the games from the columns {@code home}, {@code away}, {@code home_score}, {@code away_score} and,
     * if it is there, {@code neutral}. A row that lacks a team or a score is left out, and the model warns of it.
     *
     * @throws InvalidInputException if a column is absent, a score is negative, or a team plays itself
     */
    public static Games of(Table table) {
        return of(table, Map.of());
    }

    /** Reads games whose columns have other names. The map takes a role, such as {@code home_score}, to its column. */
    public static Games of(Table table, Map<String, String> columns) {
        return GameReader.read(table, columns);
    }

    Map<String, String> chosenColumns() {
        return chosen;
    }

    /** Returns the teams that have played, in alphabetical order. */
    public List<String> teams() {
        return teams;
    }

    /** Returns the number of games. */
    public int size() {
        return played.size();
    }

    /** Returns the number of games that ended level. */
    public int ties() {
        return (int) played.stream().filter(Game::isTie).count();
    }

    /** Returns the number of games at neutral sites. */
    public int neutralGames() {
        return (int) played.stream().filter(Game::neutral).count();
    }

    /**
     * Reads a matchup written as {@code HOME,AWAY}. A name may hold commas itself: the text is cut at the one comma
     * that leaves a known team on each side. If several do, double quotes around a name settle it.
     *
     * @throws InvalidInputException unless that gives exactly one pair of two different teams
     */
    public Matchup matchup(String text) {
        List<List<String>> cuts = new ArrayList<>();
        for (int comma = text.indexOf(','); comma >= 0; comma = text.indexOf(',', comma + 1)) {
            cuts.add(List.of(bare(text.substring(0, comma)), bare(text.substring(comma + 1))));
        }
        if (cuts.isEmpty()) {
            throw new InvalidInputException("The matchup '" + text + "' needs two teams with a comma between them, as"
                    + " in '" + teams.get(0) + "," + teams.get(1) + "'.");
        }
        List<List<String>> known = cuts.stream().filter(teams::containsAll).toList();
        if (known.size() > 1) {
            throw new InvalidInputException("The matchup '" + text + "' can be read in several ways. Put double quotes"
                    + " around the names, as in '\"" + String.join("\",\"", known.get(0)) + "\"'.");
        }
        // With no reading, the cut that finds one of the teams best shows which name is wrong.
        List<String> pair = known.isEmpty()
                ? cuts.stream()
                        .filter(cut -> cut.stream().anyMatch(teams::contains))
                        .findFirst()
                        .orElse(cuts.get(0))
                : known.get(0);
        pair.forEach(this::indexOf);
        return Matchup.of(pair.get(0), pair.get(1));
    }

    int indexOf(String team) {
        int index = teams.indexOf(team);
        if (index < 0) {
            throw InvalidInputException.unknown("team", team, teams);
        }
        return index;
    }

    Table table() {
        return table;
    }

    List<Game> played() {
        return played;
    }

    List<String> warnings() {
        return warnings;
    }

    static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private String bare(String text) {
        if (teams.contains(text)) {
            return text;
        }
        String name = text.strip();
        boolean quoted = name.length() >= 2 && name.startsWith("\"") && name.endsWith("\"");
        return quoted && !teams.contains(name) ? name.substring(1, name.length() - 1) : name;
    }
}
