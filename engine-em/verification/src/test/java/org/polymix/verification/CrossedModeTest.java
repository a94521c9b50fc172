package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.tables.Table;

/** Crossed groups fill the factor in, so the search for the mode reuses an old one for conjugate gradients. */
class CrossedModeTest {
    private static final int LEVELS = 600;
    private static final int ROWS = 15 * LEVELS;

    @Test
    void thePredictedEffectsSolveTheEquationsOfTheMode() {
        Random random = new Random(3);
        double[] truth = IntStream.range(0, 2 * LEVELS)
                .mapToDouble(j -> random.nextGaussian())
                .toArray();
        int[][] levels = {
            IntStream.range(0, ROWS).map(i -> i % LEVELS).toArray(),
            IntStream.range(0, ROWS)
                    .map(i -> i < LEVELS ? i : random.nextInt(LEVELS))
                    .toArray()
        };
        double[] y = IntStream.range(0, ROWS)
                .mapToDouble(i ->
                        random.nextDouble() < chance(truth[levels[0][i]] + truth[LEVELS + levels[1][i]]) ? 1 : 0)
                .toArray();
        Table table = Table.builder("crossed")
                .numbers("y", y)
                .numbers("g0", IntStream.of(levels[0]).asDoubleStream().toArray())
                .numbers("g1", IntStream.of(levels[1]).asDoubleStream().toArray())
                .build();
        Fit fit = Fits.converged(Fits.model(table, "y ~ (1 | g0) + (1 | g1)", "logit"), "laplace");

        double[] effects = Fits.stacked(fit, Effects::values);
        double[] gradient = new double[2 * LEVELS];
        Arrays.setAll(
                gradient,
                j -> -effects[j] / fit.random("g" + j / LEVELS).covariance().get(0, 0));
        for (int i = 0; i < ROWS; i++) {
            int first = levels[0][i];
            int second = LEVELS + levels[1][i];
            double residual = y[i] - chance(fit.fixed().get(0).value() + effects[first] + effects[second]);
            gradient[first] += residual;
            gradient[second] += residual;
        }
        assertThat(gradient).containsExactly(new double[2 * LEVELS], within(1e-6));
    }

    private static double chance(double eta) {
        return 1 / (1 + Math.exp(-eta));
    }
}
