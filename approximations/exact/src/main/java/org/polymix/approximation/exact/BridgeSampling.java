package org.polymix.approximation.exact;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.polymix.api.spi.Workspace;

/**
 * The logarithm of the mean of exp φ under the normal distribution, with its Monte Carlo error. Powers of exp φ lead
 * from the posterior to that distribution, and bridge sampling joins each two neighbouring stages.
 */
record BridgeSampling(double value, double error) {
    /** The standard deviation of the log ratio of two neighbouring stages' densities. */
    private static final double SPACING = 1.2;

    private static final int MOST_STAGES = 200;
    private static final int FEWEST_MOVES = 8;

    /** The error to aim for, as far as the draws of the posterior's own round allow. */
    private static final double AIM = 0.02;

    /** Past this many evaluations of a row, a larger error will do, which is still small beside a chi-squared. */
    private static final double COSTLY = 5e7;

    private static final double COSTLY_AIM = 0.05;

    /** The ensemble must stand at the round's parameters. */
    static BridgeSampling from(Round round, Ensemble ensemble, Workspace workspace) {
        double[][] upper = Path.values(round.paths());
        double variance = StatUtils.variance(
                Stream.of(upper).flatMapToDouble(DoubleStream::of).toArray());
        int stages = (int) Math.max(1, Math.min(MOST_STAGES, Math.ceil(Math.sqrt(variance) / SPACING)));
        double affordable = Math.max(COSTLY / workspace.rows(), variance / (COSTLY_AIM * COSTLY_AIM));
        double draws = Math.min(Math.min(round.draws(), affordable), variance / (AIM * AIM));
        int moves = (int) Math.max(FEWEST_MOVES, draws / stages / Ensemble.CHAINS);
        Ensemble tempered = ensemble.copy(ensemble.nextSeed());
        tempered.enter();
        double value = 0;
        double[] influence = new double[Ensemble.CHAINS];
        for (int stage = stages - 1; stage >= 0; stage--) {
            workspace.progress("Log-likelihood", stages - 1 - stage, stages);
            double power = (double) stage / stages;
            tempered.run(2, power);
            double[][] lower = Path.values(tempered.paths(moves, power));
            value += logMean(lower, 0.5 / stages, 1, influence) - logMean(upper, -0.5 / stages, -1, influence);
            upper = lower;
        }
        return new BridgeSampling(value, Math.sqrt(StatUtils.variance(influence) / influence.length));
    }

    /** Returns the logarithm of the mean of exp(power × φ), and adds each chain's signed share in it to a vector. */
    private static double logMean(double[][] values, double exponent, int sign, double[] influence) {
        double largest = Stream.of(values)
                .flatMapToDouble(DoubleStream::of)
                .map(v -> exponent * v)
                .max()
                .orElseThrow();
        double[] means = Stream.of(values)
                .mapToDouble(chain -> DoubleStream.of(chain)
                        .map(v -> Math.exp(exponent * v - largest))
                        .average()
                        .orElseThrow())
                .toArray();
        double mean = StatUtils.mean(means);
        Arrays.setAll(influence, c -> influence[c] + sign * means[c] / mean);
        return largest + Math.log(mean);
    }
}
