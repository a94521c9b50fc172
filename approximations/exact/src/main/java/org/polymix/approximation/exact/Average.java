package org.polymix.approximation.exact;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.polymix.api.spi.Draws;

/**
 * The running mean of a matrix with a column for each of some chains. A proposal counts by its chance of being taken,
 * which is less noisy than by whether it was.
 */
final class Average implements Ensemble.Watcher {
    private final Function<Draws, double[]> source;
    private final double[] present;
    private final double[] sums;
    private int count;

    /** The draws must stand at the chains' points. */
    Average(Draws draws, Function<Draws, double[]> source) {
        this.source = source;
        present = source.apply(draws);
        sums = new double[present.length];
    }

    @Override
    public void moved(Draws draws, Chains chains, Chains.Move move) {
        double[] proposed = source.apply(draws);
        for (int row = 0; row < sums.length; row += Chains.WIDTH) {
            for (int c = 0; c < Chains.WIDTH; c++) {
                double chance = move.chances[c];
                sums[row + c] += present[row + c] + (chance == 0 ? 0 : chance * (proposed[row + c] - present[row + c]));
            }
        }
        move.take(proposed, present);
        count++;
    }

    /** Returns each chain's mean. */
    Stream<RealVector> means() {
        return IntStream.range(0, Chains.WIDTH).mapToObj(c -> {
            double[] mean = new double[sums.length / Chains.WIDTH];
            Arrays.setAll(mean, row -> sums[row * Chains.WIDTH + c] / count);
            return new ArrayRealVector(mean, false);
        });
    }
}
