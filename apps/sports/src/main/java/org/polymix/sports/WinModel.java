package org.polymix.sports;

/** How a ranking uses who won each game. More constants may be added. */
public enum WinModel {
    /** The home team wins with probability Φ(home advantage + its win effect − the opponent's). */
    PROBIT,
    /** That sum is the log-odds of a home win, as in the Bradley–Terry model. */
    LOGIT,
    /** Wins are not modelled. */
    NONE
}
