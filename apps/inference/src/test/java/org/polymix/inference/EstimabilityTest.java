package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.fit.Fit;
import org.polymix.formulas.Design;
import org.polymix.tables.Table;

/** Aliased columns and units. Each answer is held against the same model, written without the difficulty. */
class EstimabilityTest {
    private static final Table GRID = Examples.SLEEP
            .with("a", column(row -> row % 2))
            .with("b", column(row -> row % 3))
            .with("cell", column(row -> row % 6))
            .with("grade", column(row -> row * 7 % 11 % 3))
            .with("z", column(row -> Math.sin(row * row) + row / 10 % 4));

    private static double[] column(IntToDoubleFunction ofRow) {
        return IntStream.range(0, Examples.SLEEP.rows()).mapToDouble(ofRow).toArray();
    }

    private static SavedFit reopened(Table table, String formula, String family) {
        return SavedFit.parse(Examples.text(Examples.saved(table, formula, family)), "saved");
    }

    @ParameterizedTest
    @CsvSource({"0,Reaction ~,normal", "2,Reaction ~,normal", "5,Reaction ~,normal", "3,grade ~ 0 +,ordinal"})
    void anEmptyCellHasNoPrediction(int empty, String start, String family) {
        Table fitted = GRID.filter(row -> row % 6 != empty);
        Predictions found =
                Examples.predict(reopened(fitted, start + " factor(a) * factor(b) + (1 | Subject)", family), GRID);
        Predictions byCell =
                Examples.predict(Examples.saved(fitted, start + " factor(cell) + (1 | Subject)", family), fitted);
        Table kept = found.table().filter(row -> row % 6 != empty);
        assertThat(kept.numbers("prediction")).containsExactly(byCell.values(), within(1e-3));
        assertThat(kept.numbers("se")).containsExactly(byCell.standardErrors(), within(1e-3));
        assertThat(new double[] {found.values()[empty], found.standardErrors()[empty]})
                .containsOnly(Double.NaN);
        assertThat(found.warnings()).singleElement().asString().contains("not estimable", "and 25 more");
    }

    @ParameterizedTest
    @CsvSource({"0,1", "1.7e9,60", "0,1e-9", "0,1e12"})
    void aRowMustKeepTheRelationOfTheFittedColumns(double origin, double unit) {
        double[] z = GRID.numbers("z");
        double[] ends = column(row -> origin + unit * (row % 10 + z[row]));
        Table table =
                GRID.with("start", column(row -> origin + unit * (row % 10))).with("end", ends);
        SavedFit saved = reopened(table, "Reaction ~ start + z + end + (1 | Subject)", "normal");
        ends[7] += unit / 100;
        double[] found = Examples.predict(saved, table.with("end", ends)).values();
        assertThat(IntStream.range(0, found.length).filter(row -> Double.isNaN(found[row])))
                .containsExactly(7);
    }

    @Test
    void aContrastOfDroppedColumnsIsTestedIfItIsEstimable() {
        Fit fit = reopened(GRID.with("twice", column(row -> row % 10 * 2)), "Reaction ~ Days + twice + z", "normal")
                .fit();
        WaldTest whole = WaldTests.contrast(fit, "Days + 2 * twice");
        assertThat(whole.chiSquared())
                .isCloseTo(WaldTests.coefficients(fit).get(1).chiSquared(), within(1e-8));
        assertThat(whole.warning()).isEmpty();
        assertThat(WaldTests.contrast(fit, "Days").warning().orElseThrow()).contains("dropped columns");
        WaldTest lost = WaldTests.contrast(fit, "Days - twice");
        assertThat(new double[] {lost.estimate(), lost.probability()}).containsOnly(Double.NaN);
        assertThat(lost.warning().orElseThrow()).contains("not estimable");
        WaldTest part = WaldTests.contrast(fit, "Days; twice");
        assertThat(part.chiSquared()).isCloseTo(whole.chiSquared(), within(1e-8));
        assertThat(part.warning().orElseThrow()).contains("1 of 2 degrees");
    }

    /** The fixture was saved by release 0.1.0, from a table whose cell a = y, b = q is empty. */
    @Test
    void anOlderFileFindsItsAliasesInItsDataOrSaysThatItCannot(@TempDir Path folder) throws IOException {
        Path file = Path.of("../inference/src/test/resources/format-1/aliased.json");
        Table rows =
                Table.builder("new").text("a", "x", "y").text("b", "q", "q").build();
        double[] checked = Examples.predict(SavedFit.read(file), rows).values();
        assertThat(checked[0]).isCloseTo(4, within(1e-6));
        assertThat(checked[1]).isNaN();
        Predictions alone = Examples.predict(SavedFit.read(Files.copy(file, folder.resolve("alone.json"))), rows);
        assertThat(alone.values()).containsExactly(new double[] {4, 9}, within(1e-6));
        assertThat(alone.warnings()).singleElement().asString().contains("not estimable", "save again");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e3, 1e9})
    void noTestDependsOnUnits(double unit) {
        List<WaldTest> plain = tests(1);
        List<WaldTest> scaled = tests(unit);
        for (int k = 0; k < plain.size(); k++) {
            assertThat(scaled.get(k).degrees()).isEqualTo(2);
            assertThat(scaled.get(k).chiSquared()).isCloseTo(plain.get(k).chiSquared(), withinPercentage(1e-3));
            assertThat(scaled.get(k).denominatorDegrees())
                    .isCloseTo(plain.get(k).denominatorDegrees(), withinPercentage(1e-2));
        }
        assertThat(scaled.get(1).denominatorDegrees()).isCloseTo(scaled.get(0).denominatorDegrees(), within(1e-6));
    }

    private static List<WaldTest> tests(double unit) {
        double[] z = GRID.numbers("z");
        Design design = Examples.design(
                GRID.with("stamp", column(row -> unit * z[row])).with("t", column(row -> unit * (row % 7))),
                "Reaction ~ Days + stamp + poly(t, 2, raw = TRUE) + (Days | Subject)",
                "normal");
        Fit fit = Examples.ENGINE.fit(design.model());
        return List.of(
                WaldTests.contrast(fit, "Days = 0; stamp = 0"),
                WaldTests.contrast(fit, "stamp; 1e-9 * Days; Days + stamp"),
                WaldTests.terms(design, fit).get(2));
    }

    @Test
    void equationsThatRepeatCountOnceAndThoseThatContradictAreRefused() {
        Fit fit = Examples.saved(GRID, "Reaction ~ Days + z", "normal").fit();
        assertThat(WaldTests.contrast(fit, "Days = 0.1; 3 * Days = 0.3"))
                .usingRecursiveComparison()
                .ignoringFields("name")
                .isEqualTo(WaldTests.contrast(fit, "Days = 0.1"));
        for (String text : List.of("Days = 0; Days = 1", "z = 0; z = 1e-15", "Days = z; z = 1; Days = 2")) {
            assertThatThrownBy(() -> WaldTests.contrast(fit, text)).hasMessageContaining("contradict");
        }
    }
}
