package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Matrix;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** An empty cell for a group is predicted as a new level is. */
class MissingGroupsTest {
    private static final double NONE = Double.NaN;
    private static final Table SLEEP = Examples.SLEEP
            .with(
                    "Half",
                    IntStream.range(0, 180).mapToDouble(row -> row % 10 / 5).toArray())
            .with(
                    "Rival",
                    IntStream.range(0, 180)
                            .mapToDouble(row -> Examples.SLEEP.numbers("Subject")[(row + 10 + row % 10 * 10) % 180])
                            .toArray());

    private static Table rows(double subject, double half, double rival) {
        return Table.builder("new")
                .numbers("Days", 3, 12, 4)
                .numbers("Subject", subject, subject, 308)
                .numbers("Half", half, 1, half)
                .numbers("Rival", rival, 309, rival)
                .build();
    }

    @Test
    void theRowHasTheFixedPartAndTheVarianceOfTheGroup() {
        SavedFit saved = Examples.saved(SLEEP, Examples.SLOPES, "normal");
        Predictions found = Examples.predict(saved, rows(NONE, 0, 0).with("Days", new double[] {3, NONE, 4}));
        assertThat(found.values()[0])
                .isCloseTo(
                        saved.fit().fixed().get(0).value()
                                + 3 * saved.fit().fixed().get(1).value(),
                        within(1e-9));
        assertThat(found.standardErrors()[0])
                .isCloseTo(
                        Math.sqrt(atDay(saved.fit().estimateCovariance(), 3)
                                + atDay(saved.fit().random("Subject").covariance(), 3)),
                        within(1e-6));
        assertThat(found.values()[1]).as("a missing predictor").isNaN();
        assertThat(found.warnings())
                .hasSize(2)
                .anyMatch(text -> text.startsWith("1 of 3 rows have no prediction"))
                .anyMatch(text -> text.startsWith(
                        "1 of 3 rows have no level of 'Subject', so they are predicted at the population level."));
    }

    private static double atDay(Matrix covariance, double day) {
        return covariance.get(0, 0) + 2 * day * covariance.get(0, 1) + day * day * covariance.get(1, 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(Days || Subject)",
                "(1 | Subject/Half)",
                "(1 | Subject:Half)",
                "(1 | Subject - Rival)",
                "(1 | p | Subject) + (0 + Days | p | Subject)",
                "(1 | factor(Subject))",
                "ar1(0 + Days | Subject)"
            })
    void everyKindOfTermTakesItAsANewLevel(String term) {
        SavedFit saved =
                Examples.saved(SLEEP, "Reaction ~ Days + " + term, term.startsWith("ar1") ? "normal" : "gamma");
        for (PredictOptions.Treatment treatment : PredictOptions.Treatment.values()) {
            PredictOptions options = PredictOptions.defaults().withEffects(treatment);
            Predictions found = Predictions.of(Examples.ENGINE, saved, rows(NONE, NONE, NONE), options);
            Predictions expected = Predictions.of(Examples.ENGINE, saved, rows(1, 7, 2), options);
            assertThat(found.values()).doesNotContain(NONE).containsExactly(expected.values(), within(1e-8));
            assertThat(found.standardErrors()).containsExactly(expected.standardErrors(), within(1e-6));
        }
    }

    @Test
    void aRelatedLevelThatIsNotKnownBorrowsFromNone() {
        Table herd = Table.read(Path.of("src/test/resources/format-2/herd.csv"));
        SavedFit saved = Examples.saved(herd, "soil ~ 1 + (1 | matern(east, north, nu = 0.5))", "normal");
        Table places = Table.builder("new")
                .numbers("east", NONE, 0.123)
                .numbers("north", 1, 0.456)
                .build();
        Predictions found = Examples.predict(saved, places);
        assertAtPopulation(saved, found, 1);
        assertThat(found.values()[1])
                .isEqualTo(
                        Examples.predict(saved, places.filter(row -> row == 1)).values()[0]);
    }

    @Test
    void anAnimalThatIsNotKnownHasTheMeanInbreeding() {
        Table pedigree = Table.builder("ped")
                .text("id", "a", "b", "c", "d")
                .text("sire", "", "", "a", "a")
                .text("dam", "", "", "b", "c")
                .build();
        Table herd = Table.builder("herd")
                .text("id", "a", "a", "b", "b", "c", "c", "d", "d")
                .numbers("y", 9, 10, 1, 2, 4, 6, 8, 7)
                .build();
        SavedFit saved = Examples.saved(
                Design.of(
                        ResponseSpec.of(herd, "y ~ 1 + (1 | pedigree(id, ped))").with("ped", pedigree)),
                Examples.ML);
        // Only d is inbred, by a quarter.
        assertAtPopulation(
                saved,
                Examples.predict(saved, Table.builder("new").text("id", "").build()),
                1 + 0.25 / 4);
    }

    private static void assertAtPopulation(SavedFit saved, Predictions found, double multiple) {
        Estimate mean = saved.fit().fixed().get(0);
        double variance = multiple * saved.fit().random().get(0).covariance().get(0, 0);
        assertThat(found.values()[0]).isCloseTo(mean.value(), within(1e-9));
        assertThat(found.standardErrors()[0])
                .isCloseTo(Math.sqrt(mean.standardError() * mean.standardError() + variance), within(1e-6));
    }
}
