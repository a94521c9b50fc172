package org.polymix.engine.result;

import java.util.List;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.score.Point;
import org.polymix.engine.solve.SearchResult;

/** What the Monte Carlo error of the score makes of the estimates. */
public final class MonteCarloErrors {
    private MonteCarloErrors() {}

    /**
     * Returns the error of each estimate, which is NaN where it has no standard error, or none if nothing was drawn.
     */
    static List<Double> of(SearchResult solution) {
        List<double[]> moves = moves(solution);
        return estimates(solution).stream()
                .map(q -> Double.isNaN(q.standardError(solution.uncertainty())) ? Double.NaN : error(q, moves))
                .toList();
    }

    /** Returns the largest ratio of such an error to the standard error. */
    public static double largestShare(SearchResult solution) {
        List<double[]> moves = moves(solution);
        return estimates(solution).stream()
                .mapToDouble(q -> error(q, moves) / q.standardError(solution.uncertainty()))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private static List<Quantity> estimates(SearchResult solution) {
        if (solution.scoreErrors().isEmpty()) {
            return List.of();
        }
        Point point = solution.information().point;
        List<BlockReport> blocks = solution.information().blocks.stream()
                .map(geometry -> new BlockReport(geometry, point, solution.uncertainty()))
                .toList();
        return new Estimands(solution.function().layout).estimates(blocks, point.parameters);
    }

    private static List<double[]> moves(SearchResult solution) {
        return solution.scoreErrors().stream()
                .map(error -> Matrices.times(solution.uncertainty().covariance, error))
                .toList();
    }

    private static double error(Quantity quantity, List<double[]> moves) {
        return Math.sqrt(moves.stream()
                .mapToDouble(move -> Math.pow(Vectors.dot(quantity.gradient, move), 2))
                .sum());
    }
}
