package org.polymix.approximation.exact;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;

/** What the agreement of independent chains says about their mean. */
final class BetweenChains {
    private BetweenChains() {}

    static RealVector mean(List<RealVector> chains) {
        return chains.stream().reduce(RealVector::add).orElseThrow().mapDivide(chains.size());
    }

    /** Returns vectors whose outer products add up to the covariance of the mean. */
    static List<RealVector> errors(List<RealVector> chains) {
        RealVector mean = mean(chains);
        double scale = Math.sqrt(chains.size() * (chains.size() - 1.0));
        return chains.stream()
                .map(chain -> chain.subtract(mean).mapDivide(scale))
                .toList();
    }

    /** Returns the variance of the mean's product with each direction. */
    static DoubleStream variances(List<RealVector> chains, List<RealVector> directions) {
        List<RealVector> errors = errors(chains);
        return directions.stream()
                .mapToDouble(direction -> errors.stream()
                        .mapToDouble(error -> Math.pow(error.dotProduct(direction), 2))
                        .sum());
    }

    /** Returns how many draws are worth one independent draw, from a row of values for each chain. */
    static double autocorrelationTime(double[][] values) {
        double between = StatUtils.variance(
                Stream.of(values).mapToDouble(StatUtils::mean).toArray());
        double all = StatUtils.variance(
                Stream.of(values).flatMapToDouble(DoubleStream::of).toArray());
        // Differences of rounding alone, as when no variance is left, are not a slow chain.
        return values[0].length * between / (all + 1e-12);
    }
}
