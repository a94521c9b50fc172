package org.polymix.sports;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.polymix.files.Json;
import org.polymix.files.Node;

/** The fixed effects of the site. Only those exist that the games can inform. */
final class SiteEffects {
    static final String HOME_ADVANTAGE = "home_advantage";

    private static final String COMMON = "(Intercept)";
    private static final String HOME = "home";
    private static final String AWAY = "away";
    private static final String NEUTRAL = "neutral";

    private final boolean matter;
    private final boolean anyAtHome;
    private final boolean anyNeutral;

    SiteEffects(Games games, RankingOptions options) {
        this(options.homeAdvantage(), games.neutralGames() < games.size(), games.neutralGames() > 0);
    }

    SiteEffects(boolean matter, boolean anyAtHome, boolean anyNeutral) {
        this.matter = matter;
        this.anyAtHome = anyAtHome;
        this.anyNeutral = anyNeutral;
    }

    Json describe() {
        return new Json()
                .put("homeAdvantage", matter)
                .put("anyAtHome", anyAtHome)
                .put("anyNeutral", anyNeutral);
    }

    static SiteEffects read(Node node) {
        return new SiteEffects(
                node.get("homeAdvantage").flag(),
                node.get("anyAtHome").flag(),
                node.get("anyNeutral").flag());
    }

    /** Returns the names of the scores' means. */
    List<String> means() {
        if (!matter) {
            return List.of(COMMON);
        }
        List<String> means = new ArrayList<>(anyAtHome ? List.of(HOME, AWAY) : List.of());
        if (anyNeutral) {
            means.add(NEUTRAL);
        }
        return means;
    }

    /** Returns the means whose average suits one side's score. A game like those that were played has just one. */
    List<String> means(boolean neutral, boolean homeSide) {
        if (!matter || !anyAtHome) {
            return means();
        }
        if (neutral) {
            return anyNeutral ? List.of(NEUTRAL) : List.of(HOME, AWAY);
        }
        return List.of(homeSide ? HOME : AWAY);
    }

    boolean hasHomeAdvantage() {
        return matter && anyAtHome;
    }

    /** Says what stands in for a kind of site at which no game was played. */
    Optional<String> substitute(boolean neutral, boolean scores) {
        if (matter && !neutral && !anyAtHome) {
            return Optional.of("All games were at neutral sites, so this prediction has no home advantage.");
        }
        if (matter && neutral && !anyNeutral && scores) {
            return Optional.of(
                    "No game was at a neutral site, so these scores use the average of the home and away" + " means.");
        }
        return Optional.empty();
    }
}
