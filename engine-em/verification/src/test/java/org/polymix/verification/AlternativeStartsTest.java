package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Estimand;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Interval;
import org.polymix.api.fit.Iteration;
import org.polymix.api.fit.ProgressListener;
import org.polymix.api.fit.SolverKind;
import org.polymix.api.model.Model;
import org.polymix.tables.Table;

/** One-way designs with a few large levels and a few single rows, against their closed-form profile on a grid. */
class AlternativeStartsTest {
    private static double[][] levels(long seed, int large) {
        Random random = new Random(seed);
        double[][] y = new double[4 + random.nextInt(3)][];
        for (int k = 0; k < y.length; k++) {
            double mean = k < 2 ? 0 : 2.2 * random.nextGaussian();
            y[k] = DoubleStream.generate(() -> mean + random.nextGaussian())
                    .limit(k < 2 ? large : 1)
                    .toArray();
        }
        return y;
    }

    private static Model model(double[][] y) {
        Table table = Table.builder("levels")
                .numbers("y", Stream.of(y).flatMapToDouble(DoubleStream::of).toArray())
                .numbers(
                        "g",
                        IntStream.range(0, y.length)
                                .flatMap(k -> IntStream.range(0, y[k].length).map(i -> k))
                                .asDoubleStream()
                                .toArray())
                .build();
        return Fits.model(table, "y ~ (1 | g)", "normal");
    }

    /** The log-likelihood at a ratio of the variances, maximised over the mean and the residual variance. */
    private static double profile(double[][] y, double ratio) {
        double n = 0;
        double within = 0;
        double logDeterminant = 0;
        double[] moments = new double[3];
        for (double[] level : y) {
            double mean = DoubleStream.of(level).average().orElseThrow();
            n += level.length;
            within += DoubleStream.of(level).map(v -> (v - mean) * (v - mean)).sum();
            logDeterminant += Math.log1p(ratio * level.length);
            for (int k = 0; k < 3; k++) {
                moments[k] += Math.pow(mean, k) / (ratio + 1.0 / level.length);
            }
        }
        double squares = within + moments[2] - moments[1] * moments[1] / moments[0];
        return -(n * (Math.log(2 * Math.PI * squares / n) + 1) + logDeterminant) / 2;
    }

    private static double[] grid(double[][] y) {
        return IntStream.range(-400, 200)
                .mapToDouble(k -> profile(y, Math.exp(k / 25.0)))
                .toArray();
    }

    private static boolean hasValley(double[] values) {
        return IntStream.range(1, values.length - 1)
                .anyMatch(k -> values[k] < values[k - 1] - 1e-9 && values[k] < values[k + 1] - 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"15, 150", "2000, 40"})
    void theFitIsOnTheHigherPeak(int large, int designs) {
        int twoPeaked = 0;
        for (int seed = 0; seed < designs; seed++) {
            double[][] y = levels(seed, large);
            double[] values = grid(y);
            twoPeaked += hasValley(values) ? 1 : 0;
            Fit fit = Fits.converged(model(y), FitOptions.defaults().withCriterion(Criterion.ML));
            assertThat(fit.logLik())
                    .as("seed %d", seed)
                    .isCloseTo(DoubleStream.of(values).max().orElseThrow(), within(1e-3));
        }
        assertThat(twoPeaked).isGreaterThan(designs / 5);
    }

    /** Plain EM looks for no second peak, so its profile can meet one. */
    @Test
    void aProfileThatFindsAHigherPeakMovesThereAndSaysSo() {
        List<String> notices = new ArrayList<>();
        FitOptions options = FitOptions.defaults()
                .withCriterion(Criterion.ML)
                .withSolver(SolverKind.EM)
                .withMaxIterations(300)
                .withListener(new ProgressListener() {
                    @Override
                    public void iteration(Iteration iteration) {}

                    @Override
                    public void notice(String text) {
                        notices.add(text);
                    }
                });
        for (int seed = 0; seed < 150 && notices.isEmpty(); seed++) {
            double[][] y = levels(seed, 15);
            double highest = DoubleStream.of(grid(y)).max().orElseThrow();
            Fit fit = Fits.ENGINE.fit(model(y), options);
            if (fit.converged() && fit.logLik() < highest - 0.01) {
                List<Interval> intervals = Fits.ENGINE.profile(
                        model(y), options, List.of(Estimand.deviation(0, 0), Estimand.deviation(1, 0)), 0.95);
                double ratio =
                        Math.pow(intervals.get(0).value() / intervals.get(1).value(), 2);
                assertThat(profile(y, ratio)).isCloseTo(highest, within(1e-3));
                assertThat(intervals.get(0).upper()).isFinite();
            }
        }
        assertThat(notices).anyMatch(text -> text.contains("higher peak"));
    }
}
