package org.polymix.sports;

import org.polymix.api.InvalidInputException;

/** A game to predict: two teams and a site. Immutable. */
public final class Matchup {
    private final String home;
    private final String away;
    private final boolean neutral;

    private Matchup(String home, String away, boolean neutral) {
        this.home = home;
        this.away = away;
        this.neutral = neutral;
    }

    /** Returns a game at the first team's home. */
    public static Matchup of(String home, String away) {
        if (home.equals(away)) {
            throw new InvalidInputException("'" + home + "' cannot play itself. Name two different teams.");
        }
        return new Matchup(home, away, false);
    }

    /** Returns this game at a neutral site. */
    public Matchup atNeutralSite() {
        return new Matchup(home, away, true);
    }

    /** Returns the home team, or the first named at a neutral site. */
    public String home() {
        return home;
    }

    /** Returns the other team. */
    public String away() {
        return away;
    }

    /** Tells whether the site is neutral. */
    public boolean isNeutral() {
        return neutral;
    }
}
