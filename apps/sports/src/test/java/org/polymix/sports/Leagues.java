package org.polymix.sports;

import java.util.Arrays;
import java.util.List;
import org.polymix.tables.Table;

/** Small tables of games for the tests. */
final class Leagues {
    private static final List<String> COLUMNS = List.of("home", "away", "home_score", "away_score", "neutral");

    private Leagues() {}

    /** Each row is {@code home|away|home_score|away_score}, with {@code |neutral} in all rows or in none. */
    static Table table(String... rows) {
        Table.Builder table = Table.builder("games");
        for (int j = 0; j < rows[0].split("\\|", -1).length; j++) {
            int column = j;
            String[] cells =
                    Arrays.stream(rows).map(row -> row.split("\\|", -1)[column]).toArray(String[]::new);
            table.text(COLUMNS.get(j), cells);
        }
        return table.build();
    }

    static Games games(String... rows) {
        return Games.of(table(rows));
    }
}
