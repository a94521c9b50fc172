package org.polymix.sports;

import java.util.Locale;

/** What a team is rated on. Each is a random effect with mean zero, and higher is better in all of them. */
public enum Skill {
    /** What the team adds to the linear predictor of its own score. */
    OFFENSE,
    /** What the team takes from the linear predictor of its opponent's score. */
    DEFENSE,
    /** What the team adds to the linear predictor of its winning. */
    WIN;

    /** Returns the name of this component in the fit's group {@code team}. */
    public String component() {
        return name().toLowerCase(Locale.ROOT);
    }
}
