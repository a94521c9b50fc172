package org.polymix.approximation.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.spi.Draws;

/** The values of φ that a set of chains went through, and how readily they moved. */
final class Path implements Ensemble.Watcher {
    /** A chain whose moves have so small a chance is stuck. */
    static final double STUCK = 0.02;

    private final List<double[]> values = new ArrayList<>();
    private final double[] chances = new double[Chains.WIDTH];

    @Override
    public void moved(Draws draws, Chains chains, Chains.Move move) {
        values.add(IntStream.range(0, Chains.WIDTH).mapToDouble(chains::value).toArray());
        Arrays.setAll(chances, c -> chances[c] + move.chances[c]);
    }

    /** Puts the stuck chains where the most mobile one is. */
    void replaceStuck(Chains chains) {
        int best = IntStream.range(0, chances.length)
                .boxed()
                .max(Comparator.comparingDouble(c -> chances[c]))
                .orElseThrow();
        IntStream.range(0, chances.length)
                .filter(c -> chances[c] < STUCK * chances[best])
                .forEach(c -> chains.replace(c, best));
    }

    /** Returns each chain's rate of acceptance. */
    static DoubleStream acceptances(List<Path> paths) {
        return paths.stream()
                .flatMapToDouble(path -> DoubleStream.of(path.chances).map(sum -> sum / path.values.size()));
    }

    /** Returns a row of values for each chain. */
    static double[][] values(List<Path> paths) {
        return paths.stream()
                .flatMap(path -> IntStream.range(0, Chains.WIDTH)
                        .mapToObj(c ->
                                path.values.stream().mapToDouble(row -> row[c]).toArray()))
                .toArray(double[][]::new);
    }
}
