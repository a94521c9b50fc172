package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** Fields, series and maps against the dense normal likelihood. Each level has two rows. */
class FieldsTest {
    private static final int LEVELS = 64;

    private final Random random = new Random(16);

    private static RealMatrix matrix(int size, ToDoubleBiFunction<Integer, Integer> entry) {
        return MatrixUtils.createRealMatrix(IntStream.range(0, size)
                .mapToObj(i -> IntStream.range(0, size)
                        .mapToDouble(j -> entry.applyAsDouble(i, j))
                        .toArray())
                .toArray(double[][]::new));
    }

    private static CholeskyDecomposition factor(RealMatrix matrix) {
        return new CholeskyDecomposition(matrix, 1e-9, 1e-14);
    }

    private static RealMatrix marginal(RealMatrix levels, double variance, double noise) {
        return matrix(2 * LEVELS, (i, j) -> variance * levels.getEntry(i / 2, j / 2) + (i.equals(j) ? noise : 0));
    }

    private static double matern(double nu, double scaled) {
        double a = Math.sqrt(2 * nu) * scaled;
        return (1 + (nu > 1 ? a : 0) + (nu > 2 ? a * a / 3 : 0)) * Math.exp(-a);
    }

    private static double[] twice(double[] values) {
        return DoubleStream.of(values)
                .flatMap(value -> DoubleStream.of(value, value))
                .toArray();
    }

    /** The columns are the response z, the coordinates x and y, and a site that alternates between levels. */
    private Table sample(RealMatrix levels, double[] x, double[] y) {
        double[] noise =
                DoubleStream.generate(random::nextGaussian).limit(2L * LEVELS).toArray();
        return Table.builder("sample")
                .numbers("z", factor(marginal(levels, 1, 0.2)).getL().operate(noise))
                .numbers("x", twice(x))
                .numbers("y", twice(y))
                .numbers(
                        "site",
                        twice(IntStream.range(0, LEVELS).mapToDouble(i -> i % 2).toArray()))
                .build();
    }

    private static Fit fit(ResponseSpec spec) {
        return Fits.converged(Design.of(spec).model(), FitOptions.defaults().withCriterion(Criterion.ML));
    }

    /** The estimates are the mean, the variance, the relation's parameter and the residual variance. */
    private static double[] estimates(Fit fit) {
        return new double[] {
            fit.fixed("z", "(Intercept)").value(),
            fit.random().get(0).covariance().get(0, 0),
            fit.random().get(0).parameters().get(1).value(),
            fit.responses().get(0).residual().orElseThrow().covariance().get(0, 0)
        };
    }

    private static double logLik(Table table, DoubleFunction<RealMatrix> levels, double[] at) {
        CholeskyDecomposition factor = factor(marginal(levels.apply(at[2]), at[1], at[3]));
        RealVector centred = MatrixUtils.createRealVector(table.numbers("z")).mapSubtract(at[0]);
        return -(table.rows() * Math.log(2 * Math.PI)
                        + Math.log(factor.getDeterminant())
                        + centred.dotProduct(factor.getSolver().solve(centred)))
                / 2;
    }

    private static void assertAtTheDensePeak(Fit fit, Table table, DoubleFunction<RealMatrix> levels) {
        double[] at = estimates(fit);
        double peak = logLik(table, levels, at);
        assertThat(fit.logLik()).isCloseTo(peak, within(1e-5));
        for (int k = 0; k < 2 * at.length; k++) {
            double[] moved = at.clone();
            moved[k / 2] += k % 2 == 0 ? 1e-3 : -1e-3;
            assertThat(logLik(table, levels, moved)).isLessThan(peak);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5, true", "1.5, true", "2.5, true", "0.5, false", "1.5, false"})
    void maternFieldsAreExactOrClose(double nu, boolean plane) {
        double[] x = random.doubles(LEVELS).toArray();
        double[] y = plane ? random.doubles(LEVELS).toArray() : new double[LEVELS];
        DoubleFunction<RealMatrix> levels = range ->
                matrix(LEVELS, (i, j) -> i % 2 == j % 2 ? matern(nu, Math.hypot(x[i] - x[j], y[i] - y[j]) / range) : 0);
        Table table = sample(levels.apply(0.2), x, y);
        String opening = "z ~ 1 + (1 | matern(" + (plane ? "x, y" : "x") + ", by = site, nu = " + nu;
        Fit exact = fit(ResponseSpec.of(table, opening + "))"));
        assertAtTheDensePeak(exact, table, levels);
        Fit near = fit(ResponseSpec.of(table, opening + ", neighbours = 15))"));
        // The approximation's estimates lose next to nothing of the exact likelihood, and more neighbours close the
        // gap.
        assertThat(logLik(table, levels, estimates(near))).isCloseTo(exact.logLik(), within(0.01));
        assertThat(fit(ResponseSpec.of(table, opening + ", neighbours = 28))")).logLik())
                .isCloseTo(exact.logLik(), within(0.01));
        assertThat(estimates(near)[2]).isCloseTo(estimates(exact)[2], withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"1, -0.7", "1, 0.7", "3, -0.9", "0.3, 0.4", "20, 0.99"})
    void aSeriesIsExactAsARelationAndAsAStructure(double step, double rho) {
        double[] x = IntStream.range(0, LEVELS)
                .mapToDouble(i -> step * Math.floor(i * 0.7))
                .toArray();
        DoubleFunction<RealMatrix> levels =
                r -> matrix(LEVELS, (i, j) -> i % 2 == j % 2 ? Math.pow(r, Math.abs(x[i] - x[j])) : 0);
        Table table = sample(levels.apply(rho), x, x);
        for (String term : List.of("(1 | ar1(x, by = site))", "ar1(0 + x | site)")) {
            Fit fit = fit(ResponseSpec.of(table, "z ~ 1 + " + term));
            assertAtTheDensePeak(fit, table, levels);
            assertThat(estimates(fit)[2] * rho).isPositive();
        }
    }

    @Test
    void aRingWithAnIslandAndASpareRegionIsExact() {
        // The region 0 is the island, and the ring runs from 1 to one beyond the data's last.
        double[] x = IntStream.range(0, LEVELS).asDoubleStream().toArray();
        Table map = Table.builder("map")
                .numbers("from", DoubleStream.of(x).map(k -> k + 1).toArray())
                .numbers("to", DoubleStream.of(x).map(k -> (k + 1) % LEVELS + 1).toArray())
                .build();
        DoubleFunction<RealMatrix> levels = rho -> MatrixUtils.inverse(matrix(LEVELS + 1, (i, j) -> {
            if (i == 0 || j == 0) {
                return i.equals(j) ? 1 : 0;
            }
            int apart = Math.abs(i - j);
            return apart == 0 ? 2 : (apart == 1 || apart == LEVELS - 1) ? -rho : 0;
        }));
        Table table = sample(levels.apply(0.8), x, x);
        Fit fit = fit(ResponseSpec.of(table, "z ~ 1 + (1 | car(x, map))").with("map", map));
        assertAtTheDensePeak(fit, table, levels);
    }

    private static RelationInput places(List<double[]> at, String site) {
        List<List<String>> rows = at.stream()
                .map(point -> List.of(Double.toString(point[0]), Double.toString(point[1])))
                .toList();
        return RelationInput.of(
                        rows.stream().map(Object::toString).toList(),
                        RelationTable.of("places", List.of("x", "y"), rows))
                .withColumn("by", rows.stream().map(row -> site).toList());
    }

    @ParameterizedTest
    @CsvSource({"60, 1e-5", "520, 5e-3"})
    void krigingFollowsTheDenseFormula(int size, double tolerance) {
        List<double[]> at = Stream.generate(() -> random.doubles(2).toArray())
                .limit(size + 3L)
                .toList();
        RealMatrix all = matrix(
                size + 3,
                (i, j) -> matern(1.5, Math.hypot(at.get(i)[0] - at.get(j)[0], at.get(i)[1] - at.get(j)[1]) / 0.1));
        DecompositionSolver solver =
                factor(all.getSubMatrix(0, size - 1, 0, size - 1)).getSolver();
        Relation relation = ServiceLoader.load(Relation.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(found -> found.name().equals("matern"))
                .findFirst()
                .orElseThrow();
        RelationInput fitted = places(at.subList(0, size), "a");
        List<double[]> unseen = at.subList(size, size + 3);
        double[] range = {0.1};
        Relation.Regression found =
                relation.extend(fitted, range, places(unseen, "a")).orElseThrow();
        for (int i = 0; i < 3; i++) {
            RealVector cross = all.getRowVector(size + i).getSubVector(0, size);
            RealVector weights = solver.solve(cross);
            assertThat(found.variance(i)).isCloseTo(1 - weights.dotProduct(cross), within(tolerance / 10));
            for (int j = 0; j < size; j++) {
                assertThat(found.weights().get(i, j)).isCloseTo(weights.getEntry(j), within(tolerance));
            }
        }
        Relation.Regression apart =
                relation.extend(fitted, range, places(unseen, "b")).orElseThrow();
        assertThat(apart.weights().start(3)).isZero();
        assertThat(apart.variance(0)).isEqualTo(1);
    }
}
