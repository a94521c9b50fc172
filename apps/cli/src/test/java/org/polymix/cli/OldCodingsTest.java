package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.tables.Table;

/** A fit that was saved with a coding that has since been corrected keeps it. */
class OldCodingsTest {
    private static final Scratch OLD = new Scratch(Path.of("src/test/resources/old-codings"));

    @ParameterizedTest
    @CsvSource({"text, plots.csv", "workbook, plots.xlsx", "gap, plots.csv", "rank, games.csv", "vam, scores.csv"})
    void itPredictsAsItDidAndFindsItsData(String fit, String table) {
        double[] expected =
                Table.read(OLD.folder().resolve(fit + "-predicted.csv")).numbers("prediction");
        assertThat(OLD.predict("@" + fit + ".json; @" + table)).containsExactly(expected, within(1e-9));
        Run summary = OLD.run("summary; @" + fit + ".json");
        assertThat(summary.code()).as(summary.err()).isZero();
    }
}
