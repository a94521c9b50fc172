package org.polymix.sports;

import java.util.List;

/** What a ranking expects of one game, given the teams' ratings. Immutable. */
public final class Prediction {
    private final Matchup matchup;
    private final double homeScore;
    private final double awayScore;
    private final double homeWinProbability;
    private final List<String> notes;

    Prediction(Matchup matchup, double homeScore, double awayScore, double homeWinProbability, List<String> notes) {
        this.matchup = matchup;
        this.homeScore = homeScore;
        this.awayScore = awayScore;
        this.homeWinProbability = homeWinProbability;
        this.notes = List.copyOf(notes);
    }

    /** Returns the game. */
    public Matchup matchup() {
        return matchup;
    }

    /** Returns the home team's expected score, or NaN if scores were not modelled. */
    public double homeScore() {
        return homeScore;
    }

    /** Returns the away team's expected score, or NaN if scores were not modelled. */
    public double awayScore() {
        return awayScore;
    }

    /** Returns the probability that the home team wins, with a tie as half a win, or NaN if wins were not modelled. */
    public double homeWinProbability() {
        return homeWinProbability;
    }

    /** Says what was assumed, if no game was played at this kind of site. */
    public List<String> notes() {
        return notes;
    }
}
