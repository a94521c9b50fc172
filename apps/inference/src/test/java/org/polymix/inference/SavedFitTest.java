package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.SparseMatrix;
import org.polymix.tables.Table;

class SavedFitTest {
    @ParameterizedTest
    @CsvSource({
        "normal,response",
        "poisson,response",
        "negative-binomial,response",
        "gamma,I(response + 1)",
        "exponential,I(response + 1)",
        "logit,I(rating > 2)",
        "probit,I(rating > 2)",
        "cloglog,I(rating > 2)",
        "ordinal,rating",
        "ordinal-probit,rating"
    })
    void everyFamilyPredictsTheSameAfterSaving(String family, String response, @TempDir Path folder) {
        SavedFit before = Examples.saved(Examples.WINE, response + " ~ temp + scale(bottle) + (1 | judge)", family);
        before.write(folder.resolve("fit.json"));
        SavedFit after = SavedFit.read(folder.resolve("fit.json"));
        assertThat(Examples.predict(after, Examples.WINE).values())
                .containsExactly(Examples.predict(before, Examples.WINE).values())
                .doesNotContain(Double.NaN);
        assertThat(Examples.predict(after, Examples.WINE).standardErrors())
                .containsExactly(Examples.predict(before, Examples.WINE).standardErrors());
        assertThat(after.fit())
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .withEqualsForType((a, b) -> entries(a).equals(entries(b)), SparseMatrix.class)
                .isEqualTo(before.fit());
        assertThat(Path.of(after.data().get(0))).hasSameTextualContentAs(Path.of(Examples.WINE.name()));
    }

    /** Lists what a matrix holds, without the spare room of its arrays. */
    private static List<Object> entries(SparseMatrix matrix) {
        return List.of(
                matrix.columns(),
                IntStream.rangeClosed(0, matrix.rows())
                        .map(matrix::start)
                        .boxed()
                        .toList(),
                IntStream.range(0, matrix.start(matrix.rows()))
                        .mapToObj(k -> Map.entry(matrix.column(k), matrix.value(k)))
                        .toList());
    }

    /**
     * Each fixture is a file of format 1, beside its data and what it predicted for them when it was written. Never
     * rewrite one.
     */
    @ParameterizedTest
    @ValueSource(strings = {"linear", "binomial", "ordinal", "joint", "rank", "vam"})
    void theFitsOfEarlierReleasesOpenWhole(String kind) {
        Path folder = Path.of("../inference/src/test/resources/format-1");
        SavedFit saved = SavedFit.read(folder.resolve(kind + ".json"));
        List<Table> tables =
                saved.data().stream().map(Path::of).map(Table::read).toList();
        Table expected = Table.read(folder.resolve(kind + "-predicted.csv"));
        Predictions found = Examples.predict(saved, tables.get(0));
        assertThat(found.values()).containsExactly(expected.numbers("prediction"), within(1e-8));
        assertThat(found.standardErrors()).containsExactly(expected.numbers("se"), within(1e-6));
        Fit again =
                Examples.ENGINE.fit(saved.restate(Examples.ENGINE, tables).model(), FitOptions.repeating(saved.fit()));
        assertThat(again.logLik()).isCloseTo(saved.fit().logLik(), within(1e-2));
    }

    @Test
    void aChangedOrLaterFileIsRefused() {
        String text = Examples.text(Examples.saved(Examples.SLEEP, Examples.SLOPES, "normal"));
        assertThatThrownBy(() -> SavedFit.parse(text.replaceFirst("251\\.", "252."), "f"))
                .hasMessageContaining("checksum");
        assertThatThrownBy(() -> SavedFit.parse(text.replace("Fit\": 1", "Fit\": 3"), "f"))
                .hasMessageContaining("Upgrade");
        assertThatThrownBy(() -> SavedFit.parse(text.substring(0, 900), "f")).hasMessageContaining("cut short");
        assertThat(SavedFit.parse(text.replaceAll("\n *", ""), "f").versions())
                .containsKeys("polymix", "family normal", "structure us");
    }

    @Test
    void otherDataAreNotTakenForTheFittedOnes() {
        SavedFit saved = Examples.saved(Examples.SLEEP, Examples.SLOPES, "normal");
        double[] days = Examples.SLEEP.numbers("Days");
        days[3]++;
        assertThatThrownBy(() -> saved.restate(Examples.ENGINE, List.of(Examples.SLEEP.with("Days", days))))
                .hasMessageContaining("not the data");
    }

    @Test
    void timesThatAreSecondsApartAreOtherData() {
        double[] days = Examples.SLEEP.numbers("Days");
        Table table = Examples.SLEEP.with(
                "t", DoubleStream.of(days).map(day -> 1e9 + 6400 * day).toArray());
        double[] times = table.numbers("t");
        times[3]++;
        assertThat((float) times[3]).isEqualTo((float) (times[3] - 1));
        Table other = table.with("t", times);
        String formula = "Reaction ~ t + (1 | Subject)";
        SavedFit saved = SavedFit.parse(Examples.text(Examples.saved(table, formula, "normal")), "f");
        times[3] = Math.nextUp(times[3] - 1);
        assertThat(saved.restate(Examples.ENGINE, List.of(table.with("t", times)))
                        .tables())
                .hasSize(1);
        assertThatThrownBy(() -> saved.restate(Examples.ENGINE, List.of(other))).hasMessageContaining("not the data");
    }
}
