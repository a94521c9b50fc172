package org.polymix.sports;

/** How a ranking uses the two scores of each game. More constants may be added. */
public enum ScoreModel {
    /** Counts, whose log mean is the site's mean plus the team's offense minus the opponent's defense. */
    POISSON,
    /** Normal, with that sum as the mean. The two scores of a game have a variance each, and are correlated. */
    NORMAL,
    /** The scores only decide who won. */
    NONE
}
