package org.polymix.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.polymix.inference.Examples.ENGINE;
import static org.polymix.inference.Examples.ML;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Components;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.DateOrder;
import org.polymix.tables.Table;
import org.polymix.valueadded.Persistence;
import org.polymix.valueadded.ValueAddedModel;
import org.polymix.valueadded.ValueAddedOptions;

/** Times as the components of a covariance, however they are written. */
class TimesTest {
    private static final int[] TIMES = {1, 2, 4, 7, 10, 12};
    private static final int ROWS = 30 * TIMES.length;
    private static final String EFFECTS = "y ~ 1 + ar1(0 + t | id)";

    private static Table visits(IntFunction<String> label) {
        return visits().with(
                        "t",
                        IntStream.range(0, ROWS)
                                .mapToObj(row -> label.apply(time(row)))
                                .toArray(String[]::new));
    }

    private static Table visits() {
        Random random = new Random(4);
        double[] y = new double[ROWS];
        double state = 0;
        for (int row = 0; row < ROWS; row++) {
            double kept = time(row) == 1 ? 0 : Math.pow(0.85, time(row) - time(row - 1));
            state = kept * state + Math.sqrt(1 - kept * kept) * random.nextGaussian();
            y[row] = 5 + 2 * state + 0.8 * random.nextGaussian();
        }
        return Table.builder("visits")
                .numbers("y", y)
                .numbers(
                        "t",
                        IntStream.range(0, ROWS).mapToDouble(TimesTest::time).toArray())
                .numbers(
                        "id",
                        IntStream.range(0, ROWS)
                                .map(row -> row / 6)
                                .asDoubleStream()
                                .toArray())
                .numbers(
                        "site",
                        IntStream.range(0, ROWS)
                                .map(row -> row / 30)
                                .asDoubleStream()
                                .toArray())
                .numbers(
                        "seat",
                        IntStream.range(0, ROWS)
                                .map(row -> row / 6 % 5)
                                .asDoubleStream()
                                .toArray())
                .build();
    }

    private static int time(int row) {
        return TIMES[row % TIMES.length];
    }

    private static IntFunction<String> dates(int month, int day, String pattern) {
        return t ->
                LocalDate.of(2024, month, day).plusDays(t).format(DateTimeFormatter.ofPattern(pattern, Locale.ROOT));
    }

    private static ResponseSpec residual(Table table, String covariance) {
        return ResponseSpec.of(table, "y ~ 1").residual(covariance);
    }

    private static Fit fit(ResponseSpec spec) {
        return ENGINE.fit(Design.of(spec).model(), ML);
    }

    private static Components components(ResponseSpec spec) {
        return Design.of(spec)
                .model()
                .responses()
                .get(0)
                .residual()
                .orElseThrow()
                .components();
    }

    @Test
    void labelsAndDatesFitAsTheirNumbersDo() {
        double ofResiduals = fit(residual(visits(), "ar1(t | id)")).logLik();
        double ofEffects = fit(ResponseSpec.of(visits(), EFFECTS)).logLik();
        for (IntFunction<String> label : List.<IntFunction<String>>of(
                t -> "V" + t,
                t -> "Day " + (t - 3),
                t -> "T-" + t,
                t -> t + (t == 1 ? " week" : " weeks"),
                dates(1, 25, "yyyy-MM-dd"),
                dates(1, 25, "dd.MM.yyyy"),
                dates(1, 25, "M/d/yyyy"))) {
            Fit fit = fit(residual(visits(label), "ar1(t | id)"));
            assertEquals(ofResiduals, fit.logLik(), 1e-7, label.apply(1));
            assertEquals(List.of(), fit.warnings());
            assertEquals(ofEffects, fit(ResponseSpec.of(visits(label), EFFECTS)).logLik(), 1e-7);
        }
        assertEquals(ofResiduals, fit(residual(visits(), "ar1(t | site/seat)")).logLik(), 1e-7);
        assertEquals(ofResiduals, fit(residual(visits(), "ar1(t | site:seat)")).logLik(), 1e-7);
    }

    @Test
    void aFunctionOfTimeServesAsItsColumnDoes() {
        Table table = visits(dates(1, 25, "yyyy-MM-dd")).with("n", visits().numbers("t"));
        Table next = Table.builder("next")
                .numbers("id", 0)
                .numbers("n", 5)
                .text("t", "2024-01-30")
                .build();
        double[] expected =
                Examples.predict(Examples.saved(table, EFFECTS, "normal"), next).values();
        for (String time : List.of("as.Date(t)", "factor(t)", "factor(n)", "ordered(n)", "ordered(t)")) {
            SavedFit saved = Examples.saved(table, "y ~ 1 + ar1(0 + " + time + " | id)", "normal");
            assertArrayEquals(expected, Examples.predict(saved, next).values(), 1e-6, time);
        }
        ResponseSpec ordered = residual(visits(t -> "V" + t), "ar1(ordered(t) | id)");
        assertEquals(4, components(ordered).coordinate(2));
    }

    @Test
    void onlyStructuresThatNeedItAreReordered() {
        Table table = visits(t -> "V" + t);
        List<String> inTime = List.of("V1", "V2", "V4", "V7", "V10", "V12");
        assertEquals(inTime, components(residual(table, "toep(t | id)")).names());
        assertEquals(inTime, components(residual(table, "dropin(t | id)")).names());
        assertEquals(
                List.of("V1", "V10", "V12", "V2", "V4", "V7"),
                components(residual(table, "us(t | id)")).names());
        Design both = Design.of(ResponseSpec.of(table, "y ~ t + ar1(0 + t | id)"));
        assertEquals("tV10", both.model().responses().get(0).fixedNames().get(1));
        assertEquals("tV2", both.model().groups().get(0).components().names().get(1));
    }

    @Test
    void aGuessedOrderIsShownAndTheGivenOneWins() {
        List<String> words = List.of("one", "two", "four", "seven", "ten", "twelve");
        ResponseSpec spec = residual(visits(t -> words.get(Arrays.binarySearch(TIMES, t))), "ar1(t | id)");
        assertTrue(fit(spec).warnings().get(0).contains("four, one, seven, ten, twelve, two"));
        assertEquals(words, components(spec.levels("t", words)).names());
        assertEquals(List.of(), fit(spec.levels("t", words)).warnings());
        ResponseSpec wrapped = residual(visits(), "ar1(t | id)").levels("t", "10", "12", "1", "2", "4", "7");
        assertEquals(1, components(wrapped).coordinate(1));
        assertTrue(fit(wrapped).warnings().get(0).contains("given order 10, 12, 1"));
    }

    @Test
    void ambiguousDatesNameTheFlagThatSettlesThemForGood() {
        Table table = visits(t -> t + "/03/2024");
        assertTrue(assertThrows(InvalidInputException.class, () -> Design.of(ResponseSpec.of(table, EFFECTS)))
                .toString()
                .contains("{dates = day-first}"));
        SavedFit saved = Examples.saved(table.withDateOrder(DateOrder.DAY_FIRST), EFFECTS, "normal");
        Table next = Table.builder("next").numbers("id", 0).numbers("t", 5).build();
        assertArrayEquals(
                Examples.predict(Examples.saved(visits(), EFFECTS, "normal"), next)
                        .values(),
                Examples.predict(saved, next.with("t", new String[] {"5/03/2024"}))
                        .values(),
                1e-6);
    }

    /** The reference is universal kriging, with the dense covariance of all rows. */
    @Test
    void aNewTimeIsPredictedByItsConditionalDistribution() {
        Table table = visits(t -> "V" + t);
        SavedFit saved = SavedFit.parse(Examples.text(Examples.saved(table, EFFECTS, "normal")), "saved");
        assertEquals(
                ROWS,
                saved.restate(ENGINE, List.of(table)).model().responses().get(0).rows());
        double variance = saved.fit().random("id").parameters().get(0).value();
        double rho = saved.fit().random("id").parameters().get(1).value();
        double noise = saved.fit()
                .responses()
                .get(0)
                .residual()
                .orElseThrow()
                .covariance()
                .get(0, 0);
        RealMatrix v = MatrixUtils.createRealIdentityMatrix(ROWS).scalarMultiply(noise);
        for (int i = 0; i < ROWS; i++) {
            for (int j = i / 6 * 6; j < i / 6 * 6 + 6; j++) {
                v.addToEntry(i, j, variance * Math.pow(rho, Math.abs(time(i) - time(j))));
            }
        }
        RealMatrix inverse = new LUDecomposition(v).getSolver().getInverse();
        RealVector y = MatrixUtils.createRealVector(table.numbers("y"));
        RealVector ones = y.map(value -> 1);
        double information = ones.dotProduct(inverse.operate(ones));
        double mean = ones.dotProduct(inverse.operate(y)) / information;
        double[] ids = {0, 3, 3, 7, 8, 99, 2};
        double[] times = {13, 5, 7.001, 0, 400, 3, 4};
        Predictions predictions = Examples.predict(
                saved,
                Table.builder("new")
                        .numbers("id", ids)
                        .text("t", "V13", "V5", "V7.001", "V0", "V400", "V3", "V4")
                        .build());
        for (int k = 0; k < ids.length; k++) {
            RealVector c = y.map(value -> 0);
            for (int i = 6 * (int) ids[k]; i < Math.min(ROWS, 6 * ids[k] + 6); i++) {
                c.setEntry(i, variance * Math.pow(rho, Math.abs(time(i) - times[k])));
            }
            RealVector a = inverse.operate(c);
            double error = variance - a.dotProduct(c) + Math.pow(1 - a.dotProduct(ones), 2) / information;
            assertEquals(mean + a.dotProduct(y.mapSubtract(mean)), predictions.values()[k], 1e-5);
            assertEquals(Math.sqrt(error), predictions.standardErrors()[k], 1e-5);
        }
    }

    @Test
    void aStructureThatNeedsMoreParametersRefusesANewTime() {
        SavedFit saved = Examples.saved(visits(), "y ~ 1 + homtoep(0 + t | id)", "normal");
        Table next = Table.builder("next").numbers("id", 0).numbers("t", 13).build();
        assertTrue(assertThrows(InvalidInputException.class, () -> Examples.predict(saved, next))
                .toString()
                .contains("{random = none}"));
        PredictOptions none = PredictOptions.defaults().withEffects(PredictOptions.Treatment.NONE);
        assertEquals(
                saved.fit().estimates().get(0).value(),
                Predictions.of(ENGINE, saved, next, none).values()[0],
                1e-12);
    }

    @Test
    void oneSeriesIsEstimableAndOneInterceptIsNot() {
        Table series = visits().select(IntStream.range(0, 60).toArray())
                .with("t", IntStream.range(0, 60).asDoubleStream().toArray())
                .with("id", new double[60]);
        Fit fit = fit(ResponseSpec.of(series, EFFECTS));
        assertTrue(fit.converged());
        // Without its independent errors, this is the model of ar1 residuals.
        assertTrue(fit.logLik() >= fit(residual(series, "ar1(t | id)")).logLik() - 1e-6);
        for (String term : List.of("(1 | id)", "cp(0 + t | id)", "diag(0 + factor(t) | id)")) {
            assertTrue(assertThrows(InvalidInputException.class, () -> fit(ResponseSpec.of(series, "y ~ " + term)))
                    .toString()
                    .contains("only one level"));
        }
    }

    @Test
    void valueAddedYearsGoByTheirNumbers() {
        Random random = new Random(2);
        Table table = visits().filter(row -> time(row) >= 7);
        table = table.with("student", table.column("id"))
                .with("year", table.column("t"))
                .with(
                        "teacher",
                        random.ints(table.rows(), 0, 5).asDoubleStream().toArray());
        Table labelled = table.with(
                "year",
                IntStream.range(0, table.rows())
                        .mapToObj(row -> "G" + TIMES[3 + row % 3])
                        .toArray(String[]::new));
        ValueAddedOptions options = ValueAddedOptions.defaults().withPersistence(Persistence.CP);
        assertEquals(
                ENGINE.fit(ValueAddedModel.of(table, options).model(), ML).logLik(),
                ENGINE.fit(ValueAddedModel.of(labelled, options).model(), ML).logLik(),
                1e-7);
    }
}
