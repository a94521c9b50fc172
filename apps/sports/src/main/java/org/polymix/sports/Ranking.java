package org.polymix.sports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;

/** The teams of a fitted league, best first, and predictions for games between them. Immutable. */
public final class Ranking {
    /** Teams closer than this share a rank, so that rounding does not order those with the same results. */
    private static final double LEVEL = 1e-9;

    private final LeagueDesign design;
    private final Fit fit;
    private final MatchupPredictor predictor;
    private final List<TeamRating> teams;

    Ranking(LeagueDesign design, Fit fit, MatchupPredictor predictor) {
        this.design = design;
        this.fit = fit;
        this.predictor = predictor;
        teams = rate(design, fit.effects(LeagueDesign.TEAM));
    }

    /** Returns the fit. Look at {@link Fit#converged()} and {@link Fit#warnings()} before trusting the ratings. */
    public Fit fit() {
        return fit;
    }

    /** Returns the games that were fitted. */
    public Games games() {
        return design.games();
    }

    /** Returns what the teams are rated on. */
    public List<Skill> skills() {
        return design.skills();
    }

    /** Returns the skills whose sum orders the teams: the win effect if there is one, else offense and defense. */
    public List<Skill> rankedBy() {
        return rankedBy(design);
    }

    /** Returns the teams, best first. */
    public List<TeamRating> teams() {
        return teams;
    }

    /**
     * Returns one team.
     *
     * @throws InvalidInputException if it has played no game
     */
    public TeamRating team(String name) {
        return teams.stream()
                .filter(team -> team.name().equals(name))
                .findFirst()
                .orElseThrow(() -> InvalidInputException.unknown("team", name, games().teams()));
    }

    /**
     * Predicts a game, taking the ratings as known.
     *
     * @throws InvalidInputException if either team has played no game
     */
    public Prediction predict(Matchup matchup) {
        return predictor.predict(matchup, team(matchup.home()), team(matchup.away()));
    }

    /** Returns remarks on how the games were used. They call for no action. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (games().ties() > 0 && skills().contains(Skill.WIN)) {
            notes.add(Games.count(games().ties(), "tie") + " entered " + LeagueDesign.HOME_WIN
                    + " as half a win and half a loss, in two rows each.");
        }
        if (design.options().homeAdvantage() && !design.sites().hasHomeAdvantage()) {
            notes.add("All games were at neutral sites, so there is no home advantage to estimate.");
        }
        return List.copyOf(notes);
    }

    private static List<Skill> rankedBy(LeagueDesign design) {
        return design.skills().contains(Skill.WIN) ? List.of(Skill.WIN) : design.skills();
    }

    private static List<TeamRating> rate(LeagueDesign design, Effects effects) {
        int count = design.games().teams().size();
        double[][] values = effects.values().toArray();
        double[][] errors = effects.standardErrors().toArray();
        double[] strength = new double[count];
        for (Skill skill : rankedBy(design)) {
            for (int team = 0; team < count; team++) {
                strength[team] += values[team][design.skills().indexOf(skill)];
            }
        }
        List<Integer> order = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(team -> -strength[team]))
                .toList();
        List<WinLossRecord> results = WinLossRecord.of(design.games());
        List<TeamRating> ratings = new ArrayList<>();
        int rank = 1;
        for (int place = 0; place < count; place++) {
            int team = order.get(place);
            if (place > 0 && strength[order.get(place - 1)] - strength[team] > LEVEL) {
                rank = place + 1;
            }
            String name = design.games().teams().get(team);
            ratings.add(new TeamRating(name, rank, results.get(team), design.skills(), values[team], errors[team]));
        }
        return List.copyOf(ratings);
    }
}
