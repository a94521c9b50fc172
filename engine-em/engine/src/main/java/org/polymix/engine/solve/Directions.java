package org.polymix.engine.solve;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.spi.Solver;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Layout;

/** The directions of {@link Solver#directions}. */
final class Directions {
    /** A logarithm with a larger standard error than this is as good as at a limit. */
    private static final double VAGUE = 10;

    private Directions() {}

    static List<double[]> of(SearchResult solution) {
        Uncertainty uncertainty = solution.uncertainty();
        double[][] covariance = uncertainty.axes.covarianceAlong(uncertainty.covariance);
        BitSet bound = bound(solution, covariance);
        double[] inverse = IntStream.range(0, uncertainty.scale.length)
                .mapToDouble(j -> bound.get(j) ? 0 : 1 / uncertainty.scale[j])
                .toArray();
        double[][] scaled = Spectrum.scaled(covariance, inverse);
        if (!Stream.of(scaled).allMatch(Vectors::isFinite)) {
            return List.of();
        }
        Spectrum spectrum = new Spectrum(scaled);
        // No direction is better determined than all the parameters together, so what is smaller is a zero.
        return IntStream.range(0, inverse.length)
                .filter(k -> spectrum.values[k] > 1e-6)
                .mapToObj(k -> IntStream.range(0, inverse.length)
                        .mapToDouble(j ->
                                bound.get(j) ? 0 : Math.sqrt(spectrum.values[k]) * spectrum.vectors[k][j] / inverse[j])
                        .toArray())
                .map(uncertainty.axes::stepFrom)
                .toList();
    }

    /** Returns the axes that are held, that are at a limit, or that move only vanished variances. */
    private static BitSet bound(SearchResult solution, double[][] covariance) {
        Information information = solution.information();
        Layout layout = solution.function().layout;
        BitSet bound = (BitSet) information.point.held.clone();
        IntStream linked = layout.parts.stream()
                .flatMapToInt(part -> IntStream.range(0, part.own.length)
                        .filter(part.outcome::isLinked)
                        .map(j -> part.own[j]));
        IntStream.concat(linked, IntStream.of(layout.ofRelations))
                .filter(j -> !(covariance[j][j] < VAGUE * VAGUE))
                .forEach(bound::set);
        for (Geometry geometry : information.blocks) {
            double[][] signal = Matrices.sandwich(Matrices.transposed(geometry.factor), geometry.metric);
            if (!geometry.block.isResidual()) {
                for (int j = 0; j < geometry.slopes.length; j++) {
                    double[][] own = Matrices.sandwich(Matrices.transposed(geometry.slopes[j]), geometry.metric);
                    if (Matrices.inner(own, signal) < Geometry.VANISHED * geometry.slopeMetric[j][j]) {
                        bound.set(geometry.block.first + j);
                    }
                }
            }
        }
        return bound;
    }
}
