package org.polymix.sports;

/**
 * One game that was played.
 *
 * @param row its row in the table
 * @param home the home team's index among the teams
 * @param away the away team's index
 */
record Game(int row, int home, int away, double homeScore, double awayScore, boolean neutral) {
    boolean isTie() {
        return homeScore == awayScore;
    }

    int winner() {
        return homeScore > awayScore ? home : away;
    }

    int loser() {
        return homeScore > awayScore ? away : home;
    }
}
