package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Iteration;
import org.polymix.api.fit.SolverKind;
import org.polymix.api.model.Model;
import org.polymix.tables.Table;

/** The solver's economies, which small models do not reach. */
class LargeSolverTest {
    @Test
    void aCostlyLinearModelComesWithoutEmToWhereEmDoes() {
        Random random = new Random(1);
        int[] a = random.ints(20_000, 0, 800).toArray();
        int[] b = random.ints(a.length, 0, 800).toArray();
        double[] effects =
                IntStream.range(0, 1600).mapToDouble(i -> random.nextGaussian()).toArray();
        double[] y = IntStream.range(0, a.length)
                .mapToDouble(i -> 5 * effects[a[i]] + effects[800 + b[i]] + random.nextGaussian())
                .toArray();
        Table table = Table.builder("t")
                .numbers("y", y)
                .text("a", labels(IntStream.of(a)))
                .text("b", labels(IntStream.of(b)))
                .build();
        Model model = Fits.model(table, "y ~ (1 | a) + (1 | b)", "normal");
        Fit fast = Fits.converged(model, "ecme");
        Fit plain = Fits.converged(model, Fits.by("ecme").withSolver(SolverKind.EM));
        assertThat(fast.trace()).extracting(Iteration::step).containsOnly("start", "Newton");
        assertThat(fast.logLik()).isCloseTo(plain.logLik(), within(1e-6));
        assertThat(Fits.values(fast.estimates())).containsExactly(Fits.values(plain.estimates()), within(1e-3));
    }

    /** Every level of the second group has the same rows, so its variance is zero. */
    @Test
    void aZeroVarianceLeavesTheOtherStandardErrorsAsTheyAreWithoutIt() {
        Random random = new Random(2);
        double[] counts = IntStream.range(0, 200)
                .mapToDouble(i -> random.nextInt(2 + i % 20))
                .toArray();
        double[] y = IntStream.range(0, 2000).mapToDouble(i -> counts[i % 200]).toArray();
        Table table = Table.builder("t")
                .numbers("y", y)
                .text("a", labels(IntStream.range(0, 2000).map(i -> i % 20)))
                .text("b", labels(IntStream.range(0, 2000).map(i -> i / 200)))
                .build();
        Fit with = Fits.converged(Fits.model(table, "y ~ (1 | a) + (1 | b)", "poisson"), "laplace");
        Fit without = Fits.converged(Fits.model(table, "y ~ (1 | a)", "poisson"), "laplace");
        assertThat(with.warnings()).singleElement().asString().contains("Singular", "'b'");
        for (int j = 0; j < 2; j++) {
            assertThat(with.estimates().get(j).standardError())
                    .isCloseTo(without.estimates().get(j).standardError(), withinPercentage(0.2));
        }
    }

    private static String[] labels(IntStream levels) {
        return levels.mapToObj(level -> "g" + level).toArray(String[]::new);
    }
}
