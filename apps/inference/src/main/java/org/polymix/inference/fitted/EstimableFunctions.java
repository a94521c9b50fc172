package org.polymix.inference.fitted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.fit.Alias;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.internal.Results;
import org.polymix.inference.numerics.GaussianElimination;

/**
 * Tells which linear functions of some parameters the data determine: those that do not change along any direction
 * that the data leave open. A change is judged against the terms that sum to it, so units play no part.
 */
public final class EstimableFunctions {

    private static final double CANCELLED = 1e-9;
    private static final double ROUNDING = 1e-12;

    private final List<double[]> directions;

    /** For each direction, a change that counts as none. */
    private final double[] tolerances;

    private final double relativeTolerance;

    private EstimableFunctions(List<double[]> directions, double[] tolerances, double relativeTolerance) {
        this.directions = directions;
        this.tolerances = tolerances;
        this.relativeTolerance = relativeTolerance;
    }

    /** Returns {@link Fit#estimates()}, with NaN for the value of each that separation leaves without a finite one. */
    public static List<Estimate> estimates(Fit fit) {
        EstimableFunctions limit = ofLimit(fit);
        List<Estimate> all = new ArrayList<>();
        for (Estimate e : fit.estimates()) {
            all.add(limit.isUndetermined(all.size()) ? Results.withoutValue(e) : e);
        }
        return List.copyOf(all);
    }

    /** Judges functions of {@link Fit#estimates()} under separation. */
    public static EstimableFunctions ofLimit(Fit fit) {
        double[][] rows = fit.unbounded().toArray();
        List<Estimate> all = rows.length == 0 ? List.of() : fit.estimates();
        double[] scales = new double[all.size()];
        for (double[] row : rows) {
            Arrays.setAll(row, j -> Double.isNaN(all.get(j).standardError()) ? row[j] : 0);
            Arrays.setAll(scales, j -> Math.max(scales[j], Math.abs(row[j])));
        }
        // In reduced echelon form the directions are as sparse as the design, and their zeros are exact.
        List<double[]> directions = new ArrayList<>();
        for (double[] row : rows) {
            Arrays.setAll(row, j -> Math.abs(row[j]) > ROUNDING * scales[j] ? row[j] : 0);
            IntStream.range(0, row.length)
                    .filter(j -> row[j] != 0)
                    .reduce((a, b) -> Math.abs(row[b]) / scales[b] > Math.abs(row[a]) / scales[a] ? b : a)
                    .ifPresent(pivot -> {
                        Arrays.stream(rows)
                                .filter(rest -> rest != row)
                                .forEach(rest -> GaussianElimination.clear(rest, row, pivot));
                        directions.add(row);
                    });
        }
        for (double[] row : directions) {
            double largest = IntStream.range(0, row.length)
                    .mapToDouble(j -> row[j] == 0 ? 0 : Math.abs(row[j]) / scales[j])
                    .max()
                    .orElse(0);
            Arrays.setAll(row, j -> Math.abs(row[j]) > ROUNDING * largest * scales[j] ? row[j] : 0);
        }
        return new EstimableFunctions(directions, new double[directions.size()], CANCELLED);
    }

    /** Judges functions of the coefficients of some columns, of which the aliased ones were dropped. */
    public static EstimableFunctions ofAliases(List<Alias> aliases, List<String> columns) {
        List<double[]> directions = aliases.stream()
                .map(alias -> columns.stream()
                        .mapToDouble(name -> name.equals(alias.name())
                                ? -1
                                : alias.combination().getOrDefault(name, 0.0))
                        .toArray())
                .toList();
        return new EstimableFunctions(directions, new double[directions.size()], CANCELLED);
    }

    /** Judges rows of X. One may stray from the aliasing by as much as the fitted rows did, and by no more. */
    public static EstimableFunctions ofRows(List<Alias> aliases, List<String> columns) {
        return new EstimableFunctions(
                ofAliases(aliases, columns).directions,
                aliases.stream().mapToDouble(Alias::tolerance).toArray(),
                ROUNDING);
    }

    public boolean isComplete() {
        return directions.isEmpty();
    }

    /** Tells whether one parameter is not determined. */
    public boolean isUndetermined(int parameter) {
        return directions.stream().anyMatch(direction -> direction[parameter] != 0);
    }

    /** Tells whether the function with these weights is determined. Weights left off the end are zero. */
    public boolean isEstimable(double[] weights) {
        return DoubleStream.of(changes(weights)).allMatch(change -> change == 0);
    }

    /** Returns the function's change along each direction, with an exact zero for none. */
    public double[] changes(double[] weights) {
        int[] used =
                IntStream.range(0, weights.length).filter(j -> weights[j] != 0).toArray();
        double[] changes = new double[directions.size()];
        for (int k = 0; k < changes.length; k++) {
            double sum = 0;
            double size = 0;
            for (int j : used) {
                sum += weights[j] * directions.get(k)[j];
                size += Math.abs(weights[j] * directions.get(k)[j]);
            }
            changes[k] = Math.abs(sum) <= tolerances[k] + relativeTolerance * size ? 0 : sum;
        }
        return changes;
    }
}
