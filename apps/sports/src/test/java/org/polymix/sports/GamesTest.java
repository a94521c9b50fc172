package org.polymix.sports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.polymix.sports.Leagues.games;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.InvalidInputException;

class GamesTest {
    @Test
    void countsGamesTiesAndNeutralSites() {
        Games games = games("b|A|1|1|0", "C|b|2|0|TRUE", "A|C|0|3|1.0", "A|b|1|2|no");
        assertThat(games.teams()).containsExactly("A", "b", "C");
        assertThat(new int[] {games.size(), games.ties(), games.neutralGames()}).containsExactly(4, 1, 2);
        assertThat(WinLossRecord.of(games))
                .containsExactly(new WinLossRecord(0, 2, 1), new WinLossRecord(1, 1, 1), new WinLossRecord(2, 0, 0));
        assertThat(games.warnings()).isEmpty();
    }

    @Test
    void incompleteGamesAreLeftOutAndCounted() {
        Games games = games("A|B|1|0|", "A|Later|||0", "B|Later|||0", "A|B|3||0", "A||1|2|0");
        assertThat(games.teams()).containsExactly("A", "B");
        assertThat(games.warnings())
                .containsExactly(
                        "Left out 2 games with no scores, taken to be unplayed (the first at games, row 2).",
                        "Left out 1 game with only one score (games, row 4).",
                        "Left out 1 game with a missing team (games, row 5).",
                        "Counted 1 game with no value in 'neutral' as played at home (games, row 1).");
    }

    @ParameterizedTest
    @CsvSource({
        "A|A|1|0, cannot play itself",
        "A|B|1|-2, '''-2'' in column ''away_score'' is negative'",
        "A|B|1O|2, '''1O'' in column ''home_score'' is not a number'",
        "A|B|1|2|2, '''2'' in column ''neutral'' is neither 0 nor 1'",
        "A|B||, no game with both teams and both scores",
        "A|B|1, no column 'away_score'"
    })
    void badRowsAreRefused(String row, String message) {
        assertThatThrownBy(() -> games(row))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A,B|A|B",
                "B, A|B|A",
                "Miami, FL,A|Miami, FL|A",
                "A, Miami, FL|A|Miami, FL",
                "\"A,B\",C|A,B|C",
                "A,\"B,C\"|A|B,C"
            })
    void namesInAMatchupMayHoldCommas(String text, String home, String away) {
        Matchup matchup = withCommas().matchup(text);
        assertThat(matchup.home()).isEqualTo(home);
        assertThat(matchup.away()).isEqualTo(away);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A|needs two teams",
                "A,A|cannot play itself",
                "A,B,C|several ways",
                "Miami, FL,Z|Unknown team 'Z'",
                "Maimi, FL,A|Did you mean 'Miami, FL'?"
            })
    void badMatchupsAreRefused(String text, String message) {
        assertThatThrownBy(() -> withCommas().matchup(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    private static Games withCommas() {
        return games("A|B|1|0", "C|Miami, FL|1|0", "A,B|B,C|1|0");
    }
}
