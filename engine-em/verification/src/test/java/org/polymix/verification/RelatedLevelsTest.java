package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Components;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.Relatedness;
import org.polymix.api.model.Residual;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Family;
import org.polymix.tables.Table;

/** Holds the engine's use of a precision Q to the same covariance stated as a dense structure, and to differences. */
class RelatedLevelsTest {
    private static final int TIMES = 8;
    private static final int SERIES = 25;

    /** Independent autoregressive series, as a root or as Q itself, times a scale. */
    private record Chains(boolean isRoot, double scale) implements RelatedLevels {
        @Override
        public List<String> levels() {
            return IntStream.range(0, TIMES * SERIES)
                    .mapToObj(Integer::toString)
                    .toList();
        }

        @Override
        public SparseMatrix pattern() {
            SparseMatrix.Builder pattern = SparseMatrix.builder(TIMES * SERIES);
            for (int i = 0; i < TIMES * SERIES; i++) {
                pattern.add(Math.max(0, i - 1), i % TIMES == 0 ? 0 : 1)
                        .add(i, 1)
                        .endRow();
            }
            return pattern.build();
        }

        @Override
        public double[] values(double[] parameters) {
            double rho = Math.tanh(parameters[0]);
            double left = 1 - rho * rho;
            return IntStream.range(0, TIMES * SERIES)
                    .map(i -> i % TIMES)
                    .mapToObj(t -> {
                        if (isRoot) {
                            return t == 0
                                    ? DoubleStream.of(1)
                                    : DoubleStream.of(-rho, 1).map(v -> v / Math.sqrt(left));
                        }
                        return t == 0
                                ? DoubleStream.of(1 / left)
                                : DoubleStream.of(-rho, t == TIMES - 1 ? 1 : 1 + rho * rho)
                                        .map(v -> v / left);
                    })
                    .flatMapToDouble(row -> row)
                    .map(v -> v / (isRoot ? Math.sqrt(scale) : scale))
                    .toArray();
        }

        @Override
        public List<String> names() {
            return List.of("rho");
        }

        @Override
        public double[] natural(double[] parameters) {
            return new double[] {Math.tanh(parameters[0])};
        }

        @Override
        public double[] parameters(double[] natural) {
            return new double[] {Math.log((1 + natural[0]) / (1 - natural[0])) / 2};
        }
    }

    private static Response.Builder response(String family, int repeats) {
        Random random = new Random(3);
        double[] x = random.doubles((long) TIMES * SERIES * repeats).toArray();
        double[] y = new double[x.length];
        double effect = 0;
        for (int i = 0; i < y.length; i++) {
            effect = i % repeats == 0 ? 0.6 * effect + 0.6 * random.nextGaussian() : effect;
            y[i] = Fits.ENGINE.plugin(Family.class, family).draw(x[i] + effect, 1, new double[] {0.5}, random);
        }
        return Response.builder(Observations.of(family, y), family).intercept().fixed("x", x);
    }

    private static Response withEffects(String family, int components, int component) {
        int[] columns = IntStream.range(0, TIMES * SERIES * 3)
                .map(i -> i / 3 * components + component)
                .toArray();
        return response(family, 3)
                .effects("g", SparseMatrix.indicators(TIMES * SERIES * components, columns))
                .build();
    }

    private static Model related(String family, boolean root, double scale) {
        Group group = Group.related(
                "g", Relatedness.of("chains", new Chains(root, scale)), Components.of("(Intercept)"), "us");
        return Model.builder().group(group).response(withEffects(family, 1, 0)).build();
    }

    private static Components times() {
        return Components.of(
                IntStream.range(0, TIMES).mapToObj(Integer::toString).toList());
    }

    private static Model dense(String family) {
        Group group = Group.of(
                "g", IntStream.range(0, SERIES).mapToObj(Integer::toString).toList(), times(), "ar1");
        return Model.builder().group(group).response(withEffects(family, 1, 0)).build();
    }

    private static void assertAlike(Fit fit, Fit expected) {
        Fits.assertSame(fit, expected, 2e-4);
        assertThat(fit.logLik()).isCloseTo(expected.logLik(), within(1e-3));
        assertThat(Fits.errors(fit.estimates())).containsExactly(Fits.errors(expected.estimates()), within(3e-4));
        assertThat(Fits.stacked(fit, Effects::values))
                .containsExactly(Fits.stacked(expected, Effects::values), within(2e-4));
        assertThat(Fits.stacked(fit, Effects::standardErrors))
                .containsExactly(Fits.stacked(expected, Effects::standardErrors), within(2e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "normal, ecme",
        "poisson, pql",
        "poisson, 2pl",
        "poisson, laplace-em",
        "poisson, laplace",
        "poisson, fe-mean",
        "poisson, fe",
        "probit, ep"
    })
    void everyMethodFitsWhatTheDenseStructureFits(String family, String method) {
        Fit expected = Fits.converged(dense(family), method);
        assertAlike(Fits.converged(related(family, true, 1), method), expected);
        assertAlike(Fits.converged(related(family, false, 1), method), expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"laplace", "ep"})
    void theScoreOfAJointModelIsItsGradient(String method) {
        Group group = Group.related("g", Relatedness.of("chains", new Chains(true, 2)), Components.of("a", "b"), "us");
        Scores.assertGradient(
                Model.builder()
                        .group(group)
                        .response(withEffects("normal", 2, 0))
                        .response(withEffects("poisson", 2, 1))
                        .build(),
                Fits.by(method));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e9})
    void theScaleOfQChangesOnlyTheVariance(double scale) {
        Fit unit = Fits.converged(related("poisson", true, 1), "laplace");
        Fit scaled = Fits.converged(related("poisson", true, scale), "laplace");
        assertThat(scaled.warnings()).isEmpty();
        assertThat(scaled.logLik()).isCloseTo(unit.logLik(), within(1e-6));
        assertThat(scale * scaled.random("g").covariance().get(0, 0))
                .isCloseTo(unit.random("g").covariance().get(0, 0), withinPercentage(0.01));
        assertThat(Fits.values(scaled.shares())).hasSize(2).containsExactly(Fits.values(unit.shares()), within(1e-4));
    }

    @Test
    void aShareHasTheErrorOfTheDeltaMethod() {
        Fit fit = Fits.converged(related("normal", false, 1), "ecme");
        double a = fit.estimates().get(2).value();
        double e = fit.estimates().get(4).value();
        Matrix v = fit.estimateCovariance();
        double error =
                Math.sqrt(e * e * v.get(2, 2) - 2 * a * e * v.get(2, 4) + a * a * v.get(4, 4)) / Math.pow(a + e, 2);
        assertThat(Fits.values(fit.shares())).containsExactly(new double[] {a / (a + e), e / (a + e)}, within(1e-9));
        assertThat(Fits.errors(fit.shares())).containsExactly(new double[] {error, error}, within(1e-6));
    }

    @Test
    void relatedResidualsAreThoseOfTheDenseStructure() {
        int[] units = IntStream.range(0, TIMES * SERIES).map(i -> i / TIMES).toArray();
        double[] weights = new Random(1).doubles(units.length, 0.5, 2).toArray();
        Function<Residual, Fit> fit = errors -> Fits.converged(
                Model.builder()
                        .group(Group.of("g", List.of("a", "b", "c", "d", "e")))
                        .response(response("normal", 1)
                                .weights(weights)
                                .residual(errors)
                                .effects(
                                        "g",
                                        SparseMatrix.indicators(
                                                5,
                                                IntStream.of(units)
                                                        .map(unit -> unit / 5)
                                                        .toArray()))
                                .build())
                        .build(),
                "ecme");
        assertAlike(
                fit.apply(Residual.related("ar1", Relatedness.of("chains", new Chains(true, 1)), units)),
                fit.apply(Residual.of(
                        "ar1",
                        times(),
                        IntStream.range(0, units.length).map(i -> i % TIMES).toArray(),
                        units)));
    }

    @Test
    void priorVariancesAndDrawsHaveTheCovarianceOfQ() {
        Fit fit = Fits.converged(related("normal", true, 1), "ecme");
        double rho = fit.random("g").relationParameters().get(0).value();
        SparseMatrix difference = SparseMatrix.builder(TIMES * SERIES)
                .add(1, 1)
                .add(4, -1)
                .endRow()
                .build();
        assertThat(Fits.ENGINE.priorVariances(fit, difference)[0])
                .isCloseTo(2 * fit.random("g").covariance().get(0, 0) * (1 - Math.pow(rho, 3)), within(1e-10));
        for (boolean root : new boolean[] {true, false}) {
            UnaryOperator<double[]> map =
                    Fits.ENGINE.correlator(Relatedness.of("chains", new Chains(root, 1)), new double[] {0.7});
            double covariance = IntStream.range(0, TIMES * SERIES)
                    .mapToObj(k -> map.apply(IntStream.range(0, TIMES * SERIES)
                            .mapToDouble(i -> i == k ? 1 : 0)
                            .toArray()))
                    .mapToDouble(column -> column[1] * column[4])
                    .sum();
            assertThat(covariance).isCloseTo(Math.pow(0.7, 3), within(1e-12));
        }
    }

    @Test
    void quadratureAndIterativeAlgebraAreRefused() {
        Model model = related("poisson", true, 1);
        assertThatThrownBy(() -> Fits.ENGINE.fit(model, Fits.by("agq")))
                .hasMessageContaining("needs independent levels");
        assertThatThrownBy(() -> Fits.ENGINE.fit(model, FitOptions.defaults().withAlgebra(Algebra.ITERATIVE)))
                .hasMessageContaining("{algebra = direct}");
    }

    private static Table line(IntToDoubleFunction y) {
        return Table.builder("line")
                .numbers("t", IntStream.range(0, 120).asDoubleStream().toArray())
                .numbers("y", IntStream.range(0, 120).mapToDouble(y).toArray())
                .build();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aLongSeriesFindsANegativeCorrelation(int seed) {
        Random random = new Random(seed);
        double[] effect = {0};
        Table table = line(t -> {
            effect[0] = -0.7 * effect[0] + random.nextGaussian();
            return effect[0] + 0.5 * random.nextGaussian();
        });
        Fit fit = Fits.converged(Fits.model(table, "y ~ 1 + (1 | ar1(t))", "normal"), "ecme");
        assertThat(fit.random().get(0).relationParameters().get(0).value()).isCloseTo(-0.7, within(0.2));
    }

    @Test
    void aTrendLeavesTheResidualVarianceOfItsRegression() {
        Random random = new Random(2);
        Table table = line(t -> t / 20.0 + 0.5 * random.nextGaussian());
        Fit fit = Fits.converged(Fits.model(table, "y ~ 1 + (1 | matern(t))", "normal"), "ecme");
        Fit regression = Fits.converged(Fits.model(table, "y ~ t", "normal"), "ecme");
        assertThat(fit.residual().get(0).covariance().get(0, 0))
                .isCloseTo(regression.residual().get(0).covariance().get(0, 0), withinPercentage(3));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("trend"));
    }
}
