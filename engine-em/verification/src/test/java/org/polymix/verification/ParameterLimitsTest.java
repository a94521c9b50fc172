package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGeneratorFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** Zero inflation by two crossed factors, whose probability tends to zero in several of their cells. */
class ParameterLimitsTest {
    private static final int LEVELS = 4;
    private static final int CELLS = 2 * LEVELS;
    private static final int SITES = 12;
    private static final int ROWS = 4 * SITES * LEVELS;

    /** The probability of a structural zero in each cell. */
    private static final double[] ZERO = {0, 0.4, 0, 0, 0.5, 0, 0, 0.3};

    private static final double[] X = new Random(1).doubles(ROWS, -1, 1).toArray();
    private static final double[] Y = counts(new Random(2));

    private static int level(int row) {
        return row / SITES % LEVELS;
    }

    private static int cell(int row) {
        return 2 * level(row) + row % 2;
    }

    private static double[] counts(Random random) {
        double[] effects = random.doubles(SITES, -0.5, 0.5).toArray();
        double[] y = new double[ROWS];
        for (int i = 0; i < ROWS; i++) {
            double mean = Math.exp(0.3 + 0.1 * cell(i) + 0.3 * X[i] + effects[i % SITES]);
            PoissonDistribution poisson =
                    new PoissonDistribution(RandomGeneratorFactory.createRandomGenerator(random), mean, 1e-12, 1000);
            y[i] = random.nextDouble() < ZERO[cell(i)] ? 0 : poisson.sample();
        }
        return y;
    }

    /** Fits the data with the levels renamed so that a given cell is the reference. */
    private static Fit fit(String formula, int reference) {
        Table table = Table.builder("counts")
                .numbers("y", Y)
                .numbers("x", X)
                .text(
                        "a",
                        IntStream.range(0, ROWS)
                                .mapToObj(i -> "a" + Math.floorMod(level(i) - reference / 2, LEVELS))
                                .toArray(String[]::new))
                .text(
                        "b",
                        IntStream.range(0, ROWS)
                                .mapToObj(i -> "b" + (i + reference) % 2)
                                .toArray(String[]::new))
                .text(
                        "site",
                        IntStream.range(0, ROWS).mapToObj(i -> "s" + i % SITES).toArray(String[]::new))
                .build();
        ResponseSpec spec = ResponseSpec.of(table, formula).family("poisson").zeroInflated("a * b");
        return Fits.converged(Design.of(spec).model(), "laplace");
    }

    /** One cell's own maximum of the likelihood. */
    private record Cell(double[] y, double mean, double zero) {
        /** The positive counts give the mean, unless they leave too few zeros. The maximum is then the Poisson's. */
        static Cell of(int cell) {
            double[] y = IntStream.range(0, ROWS)
                    .filter(i -> cell(i) == cell)
                    .mapToDouble(i -> Y[i])
                    .toArray();
            double average = DoubleStream.of(y).average().orElseThrow();
            double positive =
                    DoubleStream.of(y).filter(count -> count > 0).average().orElseThrow();
            double mean = new BrentSolver(1e-12).solve(100, m -> m + positive * Math.expm1(-m), 1e-3, positive);
            return mean > average ? new Cell(y, mean, 1 - average / mean) : new Cell(y, average, 0);
        }

        double logLik() {
            PoissonDistribution poisson = new PoissonDistribution(mean);
            return DoubleStream.of(y)
                    .map(count -> Math.log((count == 0 ? zero : 0) + (1 - zero) * poisson.probability((int) count)))
                    .sum();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void withoutEffectsEachCellReachesItsOwnMaximum(int reference) {
        List<Cell> cells = IntStream.range(0, CELLS).mapToObj(Cell::of).toList();
        long atZero = cells.stream().filter(cell -> cell.zero() == 0).count();
        assertThat(atZero).isGreaterThan(1);
        Fit fit = fit("y ~ a * b", reference);
        assertThat(fit.logLik())
                .isCloseTo(cells.stream().mapToDouble(Cell::logLik).sum(), within(1e-5));
        assertThat(fit.fixed().get(0).value())
                .isCloseTo(Math.log(cells.get(reference).mean()), within(1e-4));
        assertThat(fit.warnings())
                .anyMatch(text -> text.contains("tends to zero in " + atZero * ROWS / CELLS + " of the rows"));
    }

    @Test
    void withEffectsEveryReferenceLevelGivesTheSameFit() {
        String formula = "y ~ a * b + x + (1 | site)";
        Fit first = fit(formula, 0);
        for (int reference = 1; reference < CELLS; reference++) {
            Fit other = fit(formula, reference);
            assertThat(other.warnings()).anyMatch(text -> text.contains("tends to zero"));
            assertThat(other.logLik()).isCloseTo(first.logLik(), within(1e-5));
            assertSame(other.fixed("y", "x"), first.fixed("y", "x"));
            assertSame(
                    other.random().get(0).parameters().get(0),
                    first.random().get(0).parameters().get(0));
        }
    }

    private static void assertSame(Estimate actual, Estimate expected) {
        assertThat(actual.standardError()).isFinite().isCloseTo(expected.standardError(), within(1e-4));
        assertThat(actual.value()).isCloseTo(expected.value(), within(1e-4));
    }
}
