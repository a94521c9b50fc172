package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.tables.Table;

/** The files of format 2 that release 0.2.0 wrote, beside what it predicted from them. */
class ReleasedFitsTest {
    private static final Path FOLDER = Path.of("../inference/src/test/resources/format-2");

    private static SavedFit assertPredictsAsItDid(String kind) {
        SavedFit saved = SavedFit.read(FOLDER.resolve(kind + ".json"));
        Table rows =
                Table.read(FOLDER.resolve(saved.data().get(0).endsWith("herd.csv") ? "new.csv" : "visits-new.csv"));
        Table expected = Table.read(FOLDER.resolve(kind + "-predicted.csv"));
        Predictions found = Examples.predict(saved, rows);
        assertThat(found.values()).containsExactly(expected.numbers("prediction"), within(1e-8));
        assertThat(found.standardErrors()).containsExactly(expected.numbers("se"), within(1e-6));
        return saved;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "inflated-released",
                "pedigree-released",
                "matern-released",
                "link",
                "hurdle",
                "censored",
                "parameter",
                "reduced",
                "strata",
                "known",
                "car",
                "series"
            })
    void aFitPredictsAsItDidAndCanBeRepeated(String kind) {
        SavedFit saved = assertPredictsAsItDid(kind);
        List<Table> tables =
                saved.data().stream().map(Path::of).map(Table::read).toList();
        Fit again =
                Examples.ENGINE.fit(saved.restate(Examples.ENGINE, tables).model(), FitOptions.repeating(saved.fit()));
        assertThat(again.logLik()).isCloseTo(saved.fit().logLik(), within(1e-2));
    }

    /** That release ranked dates, merged the labels 1.1 and 1.10, and closed the gap of a visit with no rows. */
    @ParameterizedTest
    @ValueSource(strings = {"dates", "labels", "gap"})
    void aFitWithAnOldCodingPredictsAsItDid(String kind) {
        assertPredictsAsItDid(kind);
    }
}
