package org.polymix.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.polymix.inference.Examples.CBPP;
import static org.polymix.inference.Examples.ENGINE;
import static org.polymix.inference.Examples.ML;
import static org.polymix.inference.Examples.SLEEP;
import static org.polymix.inference.Examples.WINE;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** The ways to write one model give one fit. */
class ResponsesTest {
    private static final String HERDS = " ~ factor(period) + (1 | herd)";

    private static Table with(Table table, String column, IntToDoubleFunction value) {
        return table.with(
                column, IntStream.range(0, table.rows()).mapToDouble(value).toArray());
    }

    private static Table shares(double unit) {
        double[] cases = CBPP.numbers("incidence");
        double[] sizes = CBPP.numbers("size");
        return with(CBPP, "share", row -> Math.rint(cases[row] / sizes[row] * unit) / unit);
    }

    private static ResponseSpec weighted(Table table) {
        return ResponseSpec.of(table, "share" + HERDS).family("binomial").weights("size");
    }

    private static Fit fit(ResponseSpec spec) {
        return ENGINE.fit(Design.of(spec).model(), ML);
    }

    private static String refusal(ResponseSpec spec) {
        return assertThrows(InvalidInputException.class, () -> fit(spec)).toString();
    }

    private static double[] draw(Model model, Fit fit) {
        Observations y = Simulator.of(ENGINE, model, Truth.of(fit))
                .draw(new Random(1))
                .responses()
                .get(0)
                .observations();
        return IntStream.range(0, y.size()).mapToDouble(y::value).toArray();
    }

    @Test
    void aProportionWithItsTrialsIsTheModelOfCounts() {
        Design counts = Examples.design(CBPP, Examples.HERDS, "logit");
        SavedFit expected = Examples.saved(counts, ML);
        Table table = shares(1e9);
        SavedFit saved = SavedFit.parse(Examples.text(Examples.saved(Design.of(weighted(table)), ML)), "saved");
        assertEquals(expected.fit().logLik(), saved.fit().logLik(), 1e-9);
        assertEquals(List.of(), saved.fit().warnings());
        assertArrayEquals(
                Examples.predict(expected, CBPP).table().numbers("residual"),
                Examples.predict(saved, table).table().numbers("residual"),
                1e-8);
        assertArrayEquals(
                draw(counts.model(), expected.fit()),
                draw(saved.restate(ENGINE, List.of(table)).model(), saved.fit()));
        Fit rounded = fit(weighted(shares(100)));
        assertEquals(expected.fit().logLik(), rounded.logLik(), 1e-9);
        assertTrue(rounded.warnings().get(0).contains("rounded to the nearest count"));
        assertTrue(refusal(weighted(with(table, "size", row -> 7))).contains("out of 7 trials"));
        assertTrue(
                refusal(ResponseSpec.of(table, "share" + HERDS).family("logit")).contains("{weights"));
        assertTrue(Design.of(weighted(table).family("normal"))
                .model()
                .responses()
                .get(0)
                .hasWeights());
    }

    @Test
    void countsMayHaveRoundingErrorAndNoMore() {
        Table table = shares(1e7);
        assertEquals(
                fit(ResponseSpec.of(table, Examples.HERDS).family("logit")).logLik(),
                fit(ResponseSpec.of(table, "cbind(share * size, (1 - share) * size)" + HERDS)
                                .family("logit"))
                        .logLik(),
                1e-9);
        assertEquals(
                fit(ResponseSpec.of(table, "incidence" + HERDS).family("poisson"))
                        .logLik(),
                fit(ResponseSpec.of(table, "I(incidence - 1e-12)" + HERDS).family("poisson"))
                        .logLik(),
                1e-9);
        assertTrue(
                refusal(ResponseSpec.of(table, "I(incidence + 0.001)" + HERDS).family("poisson"))
                        .contains("not a count"));
    }

    @Test
    void aFactorIsAnOrdinalResponse() {
        String right = " ~ temp + (1 | judge)";
        SavedFit expected = Examples.saved(WINE, "rating" + right, "ordinal");
        List<String> words = List.of("none", "low", "fair", "high", "top");
        Table table = WINE.with(
                "word",
                Arrays.stream(WINE.numbers("rating"))
                        .mapToObj(rating -> words.get((int) rating - 1))
                        .toArray(String[]::new));
        for (String left : List.of(
                "factor(rating)",
                "ordered(rating)",
                "factor(rating, levels = 1:5, ordered = TRUE)",
                "factor(word, levels = c('none', 'low', 'fair', 'high', 'top'))",
                "ordered(rating, labels = c('e', 'd', 'c', 'b', 'a'))",
                "cut(rating, c(0, 1, 2, 3, 4, 5))")) {
            SavedFit saved = SavedFit.parse(Examples.text(Examples.saved(table, left + right, "ordinal")), "saved");
            assertEquals(expected.fit().logLik(), saved.fit().logLik(), 1e-9, left);
            assertArrayEquals(
                    Examples.predict(expected, table).table().numbers("residual"),
                    Examples.predict(saved, table).table().numbers("residual"),
                    1e-8);
        }
        ResponseSpec text = ResponseSpec.of(table, "factor(word)" + right).family("ordinal");
        assertTrue(refusal(text).contains("{levels = word="));
        assertEquals(expected.fit().logLik(), fit(text.levels("word", words)).logLik(), 1e-9);
    }

    @Test
    void rowsOfZeroWeightAreLeftOut() {
        Table table = with(SLEEP, "w", row -> row < 10 ? 0 : row % 4);
        ResponseSpec spec = ResponseSpec.of(table, Examples.SLOPES).weights("w");
        SavedFit saved = Examples.saved(Design.of(spec), ML);
        assertEquals(
                fit(spec.on(table.filter(row -> row >= 10 && row % 4 > 0))).logLik(),
                saved.fit().logLik(),
                1e-9);
        assertTrue(saved.fit().warnings().get(0).startsWith("52 of 180 rows"));
        assertTrue(Double.isFinite(Examples.predict(saved, table).values()[0]));
        assertEquals(
                128,
                saved.restate(ENGINE, List.of(table)).model().responses().get(0).rows());
        assertTrue(refusal(spec.on(with(SLEEP, "w", row -> row - 1))).contains("weight -1"));
        assertTrue(refusal(spec.on(with(SLEEP, "w", row -> 0))).contains("every weight"));
    }

    @Test
    void aSumOfUnrelatedFactorsIsPointedOut() {
        Table table = with(with(SLEEP, "a", row -> row % 18), "b", row -> (row % 18 + 1 + row % 7) % 18);
        for (String sum : List.of("Subject + Days", "a + Days")) {
            Fit fit = fit(ResponseSpec.of(table, "Reaction ~ (1 | " + sum + ")"));
            String warning = fit.warnings().get(0);
            assertTrue(warning.contains("(1 | " + sum.replace(" + ", ") + (1 | ") + ")"), warning);
            String pooled = warning.substring(warning.lastIndexOf("write ") + 6, warning.length() - 1);
            Fit meant = fit(ResponseSpec.of(table, "Reaction ~ " + pooled));
            assertEquals(fit.logLik(), meant.logLik(), 1e-9);
            assertEquals(fit.warnings().size() - 1, meant.warnings().size());
        }
        for (String related : List.of("a + b", "a - b")) {
            assertEquals(
                    List.of(),
                    Design.of(ResponseSpec.of(table, "Reaction ~ (1 | " + related + ")"))
                            .model()
                            .warnings());
        }
    }
}
