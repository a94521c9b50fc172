package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.polymix.inference.Examples.ENGINE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Interval;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.formulas.Design;
import org.polymix.formulas.ModelFile;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Column;
import org.polymix.tables.ReadOptions;
import org.polymix.tables.Table;

class AfterRelatedFitTest {
    private static final Path FOLDER = Path.of("../inference/src/test/resources/format-2");
    private static final Table HERD = Table.read(FOLDER.resolve("herd.csv"));
    private static final Table PEDIGREE = Table.read(FOLDER.resolve("pedigree.csv"));
    private static final Table NEW = Table.read(FOLDER.resolve("new.csv"));
    private static final double[][] A = relationships();
    private static final String ANIMAL = "weight ~ 1 + (1 | pedigree(id, ped))";
    private static final String FIELD = "soil ~ 1 + (1 | matern(east, north, nu = 0.5))";

    private record Row(Table table, int index) {
        double number(String column) {
            return table.column(column).number(index);
        }

        int animal(String column) {
            String label = table.column(column).text(index);
            return label.isEmpty() ? -1 : Integer.parseInt(label.substring(1)) - 1;
        }
    }

    /** The tabular method. */
    private static double[][] relationships() {
        double[][] a = new double[PEDIGREE.rows()][PEDIGREE.rows()];
        for (int i = 0; i < a.length; i++) {
            int sire = new Row(PEDIGREE, i).animal("sire");
            int dam = new Row(PEDIGREE, i).animal("dam");
            for (int j = 0; sire >= 0 && j < i; j++) {
                a[i][j] = (a[sire][j] + a[dam][j]) / 2;
                a[j][i] = a[i][j];
            }
            a[i][i] = sire < 0 ? 1 : 1 + a[sire][dam] / 2;
        }
        return a;
    }

    private static Design design(Table data, String formula) {
        return Design.of(ResponseSpec.of(data, formula).with("ped", PEDIGREE));
    }

    private static SavedFit reopened(Design design) {
        return SavedFit.parse(Examples.text(Examples.saved(design, Examples.ML)), "f");
    }

    private static double variance(SavedFit saved) {
        return saved.fit().random().get(0).covariance().get(0, 0);
    }

    /** Compares with universal kriging from the dense covariance of the rows' effects. */
    private static void assertKriges(SavedFit saved, Table data, Table fresh, ToDoubleBiFunction<Row, Row> covariance) {
        int n = data.rows();
        RealMatrix v = MatrixUtils.createRealIdentityMatrix(n)
                .scalarMultiply(saved.fit().residual().get(0).covariance().get(0, 0));
        IntStream.range(0, n * n)
                .forEach(k -> v.addToEntry(
                        k / n, k % n, covariance.applyAsDouble(new Row(data, k / n), new Row(data, k % n))));
        RealMatrix inverse = MatrixUtils.inverse(v);
        double mean = saved.fit().fixed().get(0).value();
        RealVector y = new ArrayRealVector(data.numbers(saved.targets().get(0))).mapSubtract(mean);
        Predictions found = Examples.predict(saved, fresh);
        for (int k = 0; k < fresh.rows(); k++) {
            Row row = new Row(fresh, k);
            RealVector g = new ArrayRealVector(IntStream.range(0, n)
                    .mapToDouble(i -> covariance.applyAsDouble(row, new Row(data, i)))
                    .toArray());
            RealVector w = inverse.operate(g);
            double left = (1 - Arrays.stream(w.toArray()).sum())
                    * saved.fit().fixed().get(0).standardError();
            assertThat(found.values()[k]).isCloseTo(mean + w.dotProduct(y), within(1e-5));
            assertThat(found.standardErrors()[k])
                    .isCloseTo(
                            Math.sqrt(covariance.applyAsDouble(row, row) - w.dotProduct(g) + left * left),
                            within(1e-5));
        }
        assertThat(found.warnings()).isEmpty();
    }

    @Test
    void animalsWithAndWithoutRecordsArePredictedAndStrangersRefused() {
        SavedFit saved = reopened(design(HERD, ANIMAL));
        assertKriges(saved, HERD, NEW, (a, b) -> variance(saved) * A[a.animal("id")][b.animal("id")]);
        Table stranger = NEW.with("id", Column.ofText(new String[] {"a1", "b7", "a2"}));
        assertThatThrownBy(() -> Examples.predict(saved, stranger))
                .hasMessageContainingAll("line 3", "'b7'", "{random = none}");
    }

    @Test
    void newPlacesAreKriged() {
        SavedFit saved = reopened(design(HERD, FIELD));
        double range = saved.fit().random().get(0).relationParameters().get(0).value();
        assertKriges(
                saved,
                HERD,
                NEW,
                (a, b) -> variance(saved)
                        * Math.exp(
                                -Math.hypot(a.number("east") - b.number("east"), a.number("north") - b.number("north"))
                                        / range));
        assertThat(Intervals.wald(saved.fit(), 0.95)).extracting(Interval::name).contains("range");
        assertThat(saved.versions()).containsKey("relation matern");
        assertThat(Examples.predict(saved, NEW.with("east", new double[] {1, Double.NaN, 2}))
                        .values()[1])
                .as("a row with no place has no effect")
                .isEqualTo(Predictions.of(
                                ENGINE,
                                saved,
                                NEW,
                                PredictOptions.defaults().withEffects(PredictOptions.Treatment.NONE))
                        .values()[1]);
    }

    @Test
    void newTimesOfRelatedAnimalsKeepTheirInbreeding() {
        SavedFit saved = reopened(design(HERD, "weight ~ 1 + ar1(0 + t | pedigree(id, ped))"));
        Table drawn = simulated(
                design(HERD, "weight ~ 1 + ar1(0 + t | pedigree(id, ped))").model(), saved);
        SavedFit again = reopened(design(drawn, "weight ~ 1 + ar1(0 + t | pedigree(id, ped))"));
        double rho = again.fit().random().get(0).correlation(0, 1);
        assertThat(rho).isBetween(0.05, 0.99);
        assertKriges(
                again,
                drawn,
                NEW.with("t", new double[] {4, 2, 6}),
                (a, b) -> variance(again)
                        * A[a.animal("id")][b.animal("id")]
                        * Math.pow(rho, Math.abs(a.number("t") - b.number("t"))));
    }

    private static Table simulated(Model model, SavedFit saved) {
        Truth truth = Truth.of(saved.fit()).withGroup(model.groups().get(0).name(), Matrix.ofRows(new double[][] {
            {4, 2.4, 1.44}, {2.4, 4, 2.4}, {1.44, 2.4, 4}
        }));
        return HERD.with("weight", values(Simulator.of(ENGINE, model, truth).draw(new Random(1))));
    }

    private static double[] values(Model model) {
        Observations y = model.responses().get(0).observations();
        return IntStream.range(0, y.size()).mapToDouble(y::value).toArray();
    }

    @Test
    void newDatesLieOnTheFittedAxis() {
        Table dated = HERD.with(
                        "day",
                        Column.ofText(IntStream.range(0, HERD.rows())
                                .mapToObj(row -> (row / 3 + 1) + "/03/2024")
                                .toArray(String[]::new)))
                .with(
                        "n",
                        IntStream.range(0, HERD.rows())
                                .map(row -> row / 3 + 1)
                                .asDoubleStream()
                                .toArray());
        Table fresh = NEW.with("day", Column.ofText(new String[] {"1/04/2024", "2/04/2024", "5/03/2024"}))
                .with("n", new double[] {32, 33, 5});
        SavedFit saved = reopened(design(dated, "weight ~ 1 + (1 | ar1(day))"));
        double rho = saved.fit().random().get(0).relationParameters().get(0).value();
        assertKriges(
                saved,
                dated,
                fresh,
                (a, b) -> variance(saved) * Math.pow(rho, Math.abs(a.number("n") - b.number("n"))));
    }

    @Test
    void theMarginalMeanAllowsForInbreeding() {
        SavedFit saved = reopened(Design.of(ResponseSpec.of(HERD, "count ~ 1 + (1 | pedigree(id, ped))")
                .family("poisson")
                .with("ped", PEDIGREE)));
        double[] found = Predictions.of(
                        ENGINE, saved, NEW, PredictOptions.defaults().withEffects(PredictOptions.Treatment.AVERAGED))
                .values();
        assertThat(A[35][35]).isGreaterThan(1.05);
        assertThat(variance(saved)).isGreaterThan(0.05);
        double intercept = saved.fit().fixed().get(0).value();
        assertThat(found[0]).isCloseTo(Math.exp(intercept + variance(saved) / 2), within(1e-6));
        assertThat(found[2]).isCloseTo(Math.exp(intercept + variance(saved) * A[35][35] / 2), within(1e-6));
    }

    @Test
    void drawsHaveTheKroneckerCovariance() {
        Model model = design(HERD, "weight ~ 1 + (t | pedigree(id, ped))").model();
        Simulator simulator = Simulator.of(
                ENGINE,
                model,
                Truth.empty()
                        .withGroup(model.groups().get(0).name(), Matrix.ofRows(new double[][] {{1, -0.3}, {-0.3, 0.5}}))
                        .withResidual("weight", Matrix.of(1, 1, new double[] {0})));
        Random random = new Random(1);
        List<double[]> draws = IntStream.range(0, 4000)
                .mapToObj(k -> values(simulator.draw(random)))
                .toList();
        int[] rows = {0, 2, 31, 84, 89};
        for (int i : rows) {
            for (int j : rows) {
                double s = new Row(HERD, i).number("t");
                double t = new Row(HERD, j).number("t");
                double expected = A[new Row(HERD, i).animal("id")][new Row(HERD, j).animal("id")]
                        * (1 - 0.3 * (s + t) + 0.5 * s * t);
                double[] products = draws.stream().mapToDouble(y -> y[i] * y[j]).toArray();
                double error = Math.sqrt(Arrays.stream(products).map(p -> p * p).sum()) / products.length;
                assertThat(Arrays.stream(products).average().orElseThrow()).isCloseTo(expected, within(3.5 * error));
            }
        }
    }

    @Test
    void aLongSeriesOfResidualsIsDrawnAndItsTimesAreRemembered() {
        double[] times = IntStream.range(0, 2000).asDoubleStream().toArray();
        Table series = Table.builder("series")
                .numbers("t", times)
                .numbers("g", new double[times.length])
                .numbers("y", times)
                .build();
        Model model = Design.of(ResponseSpec.of(series, "y ~ 1").residual("ar1(t | g)"))
                .model();
        Truth truth = Truth.empty().withResidual("y", Matrix.of(1, 1, new double[] {4}));
        assertThatThrownBy(() -> Simulator.of(ENGINE, model, truth)).hasMessageContaining("[rho]");
        double[] y = values(Simulator.of(ENGINE, model, truth.withResidualRelation("y", 0.6))
                .draw(new Random(1)));
        assertThat(IntStream.range(1, y.length)
                        .mapToDouble(k -> y[k] * y[k - 1])
                        .average()
                        .orElseThrow())
                .isCloseTo(2.4, within(0.5));
        Table drawn = series.with("y", y);
        SavedFit saved = reopened(Design.of(ResponseSpec.of(drawn, "y ~ 1").residual("ar1(t | g)")));
        CovarianceBlock block = saved.fit().residual().get(0);
        assertThat(Truth.of(saved.fit()).ofResponse("y").relation()).containsExactly(new double[] {0.6}, within(0.06));
        assertThat(block.covariance().get(0, 0)).isCloseTo(4, within(0.6));
        assertThat(saved.restate(ENGINE, List.of(drawn)).tables()).hasSize(1);
        times[1999]++;
        assertThatThrownBy(() -> saved.restate(ENGINE, List.of(drawn.with("t", times))))
                .hasMessageContaining("not the data");
    }

    @Test
    void aChangedPedigreeIsNeitherRestatedNorNested() {
        String[] sires =
                IntStream.range(0, 36).mapToObj(PEDIGREE.column("sire")::text).toArray(String[]::new);
        sires[35] = "a1";
        Table other = PEDIGREE.with("sire", Column.ofText(sires));
        SavedFit saved = reopened(design(HERD, ANIMAL));
        assertThat(saved.furtherTables()).isOne();
        assertThatThrownBy(() -> saved.restate(ENGINE, List.of(HERD, other))).hasMessageContaining("has changed");
        String larger = ANIMAL + " + t + east + north";
        Anova nested = Anova.of(Map.of("a", saved, "b", reopened(design(HERD, larger))));
        assertThat(nested.rows().get(1).probability()).isBetween(0.0, 1.0);
        assertThat(nested.notes()).isEmpty();
        Anova apart = Anova.of(Map.of(
                "a",
                saved,
                "b",
                reopened(Design.of(ResponseSpec.of(HERD, larger).with("ped", other)))));
        assertThat(apart.rows().get(1).probability()).isNaN();
        Anova field = Anova.of(Map.of("a", reopened(design(HERD, "soil ~ 1")), "b", reopened(design(HERD, FIELD))));
        assertThat(field.rows().get(1).degrees()).isEqualTo(2);
        assertThat(field.notes()).singleElement().asString().contains("not regular");
    }

    @Test
    void argumentsOfAStructureNeedFormatTwo() {
        SavedFit saved = reopened(design(HERD, "weight ~ 1 + rr(0 + factor(t) | id, d = 1)"));
        assertThat(Examples.text(saved)).contains("Fit\": 2");
        assertThat(Examples.text(reopened(design(HERD, "weight ~ 1 + (1 | id)"))))
                .contains("Fit\": 1");
    }

    /** Each fixture is a file of format 2, beside what it predicted when it was written. Never rewrite one. */
    @ParameterizedTest
    @ValueSource(strings = {"inflated", "pedigree", "matern"})
    void filesOfFormatTwoOpenWhole(String kind) {
        SavedFit saved = SavedFit.read(FOLDER.resolve(kind + ".json"));
        Table expected = Table.read(FOLDER.resolve(kind + "-predicted.csv"));
        Predictions found = Examples.predict(saved, NEW);
        assertThat(found.values()).containsExactly(expected.numbers("prediction"), within(1e-8));
        assertThat(found.standardErrors()).containsExactly(expected.numbers("se"), within(1e-6));
        List<Table> tables =
                saved.data().stream().map(Path::of).map(Table::read).toList();
        Fit again = ENGINE.fit(saved.restate(ENGINE, tables).model(), FitOptions.repeating(saved.fit()));
        assertThat(again.logLik()).isCloseTo(saved.fit().logLik(), within(1e-2));
    }

    @Test
    void aModelFileReadsEachFurtherTableOnce(@TempDir Path folder) throws IOException {
        Files.copy(FOLDER.resolve("herd.csv"), folder.resolve("herd.csv"));
        Files.copy(FOLDER.resolve("pedigree.csv"), folder.resolve("pedigree.csv"));
        Path file = Files.writeString(folder.resolve("model.toml"), """
            with = { ped = "pedigree.csv" }
            [[response]]
            data = "herd.csv"
            formula = "weight ~ 1 + (1 | a | pedigree(id, ped))"
            family = "normal"
            [[response]]
            data = "herd.csv"
            formula = "soil ~ 1 + (1 | a | pedigree(id, ped))"
            family = "normal"
            with = { ped = { data = "./pedigree.csv" } }
            """);
        Design design = ModelFile.read(file).design();
        assertThat(design.tables()).hasSize(2);
        assertThat(design.model().groups().get(0).size()).isEqualTo(72);
        Files.delete(folder.resolve("pedigree.csv"));
        assertThat(ModelFile.read(file, ReadOptions.defaults(), Map.of("ped", PEDIGREE))
                        .design()
                        .tables())
                .contains(PEDIGREE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "(1 | pedigre(id, ped)); relation or function",
                "(1 | pedigree(id, pad)); {with = pad=FILE}",
                "(1 | pedigree(id, ped):t); cannot be crossed or nested",
                "(1 | pedigree(id, ped) - id); cannot be crossed or nested",
                "(1 | matern(east, north, mu = 1)); 'mu'",
                "(1 | matern(east, nu = 1, nu = 2)); given twice",
                "(1 | matern(east, 1.5)); needs the name of its argument",
                "(1 | matern(nu = 1.5)); name the column of the levels first",
                "(1 | a | pedigree(id, ped)) + (0 + t | a | id); must call the same relation",
                "rr(0 + factor(t) | id, 2); a name of its own",
                "rr(0 + factor(t) | id, d = t); a name of its own",
                "rr(1 | a | id, d = 1) + rr(0 + t | a | id, d = 2); different arguments",
                "us(t | id, d = 2); takes no arguments"
            })
    void badCallsAreRefused(String term, String reason) {
        assertThatThrownBy(() -> ENGINE.fit(design(HERD, "weight ~ " + term).model()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }
}
