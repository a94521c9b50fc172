package org.polymix.sports;

import java.util.List;
import java.util.stream.IntStream;

/** How one team's games ended. */
record WinLossRecord(int wins, int losses, int ties) {
    /** Counts them for each team, in the order of {@link Games#teams()}. */
    static List<WinLossRecord> of(Games games) {
        int teams = games.teams().size();
        int[] wins = new int[teams];
        int[] losses = new int[teams];
        int[] ties = new int[teams];
        for (Game game : games.played()) {
            (game.isTie() ? ties : wins)[game.winner()]++;
            (game.isTie() ? ties : losses)[game.loser()]++;
        }
        return IntStream.range(0, teams)
                .mapToObj(team -> new WinLossRecord(wins[team], losses[team], ties[team]))
                .toList();
    }
}
