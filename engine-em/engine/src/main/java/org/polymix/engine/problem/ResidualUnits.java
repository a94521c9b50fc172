package org.polymix.engine.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Residual;
import org.polymix.api.model.Response;

/** Sorts a Gaussian response's rows into units, and finds the patterns of components that the units observe. */
public final class ResidualUnits {
    /** The components of each pattern, ascending. */
    public final List<int[]> patterns = new ArrayList<>();

    /** The pattern of each unit. */
    public final int[] pattern;

    /** The response's rows, by unit and then by component. */
    final int[] order;

    /** The number of units with each pattern. */
    public final int[] unitCounts;

    ResidualUnits(Response response) {
        int n = response.rows();
        order = new int[n];
        Arrays.setAll(order, i -> i);
        Residual residual = response.residual().orElse(null);
        if (residual == null) {
            patterns.add(new int[] {0});
            pattern = new int[n];
            unitCounts = new int[] {n};
            return;
        }
        long[] keys = new long[n];
        Arrays.setAll(keys, i -> (long) residual.unit(i) << 32 | i);
        Arrays.sort(keys);
        Map<List<Integer>, Integer> known = new HashMap<>();
        int[] found = new int[n];
        int units = 0;
        for (int from = 0, to = 0; from < n; from = to) {
            int unit = residual.unit((int) keys[from]);
            for (; to < n && residual.unit((int) keys[to]) == unit; to++) {
                keys[to] = (long) residual.component((int) keys[to]) << 32 | (int) keys[to];
            }
            Arrays.sort(keys, from, to);
            List<Integer> components = new ArrayList<>();
            for (int i = from; i < to; i++) {
                order[i] = (int) keys[i];
                components.add(residual.component(order[i]));
                if (i > from
                        && residual.relatedness().isEmpty()
                        && residual.component(order[i]) == residual.component(order[i - 1])) {
                    throw repeated(response, residual, order[i - 1], order[i]);
                }
            }
            found[units++] = known.computeIfAbsent(components, key -> {
                patterns.add(key.stream().mapToInt(Integer::intValue).toArray());
                return patterns.size() - 1;
            });
        }
        pattern = Arrays.copyOf(found, units);
        unitCounts = new int[patterns.size()];
        for (int p : pattern) {
            unitCounts[p]++;
        }
    }

    /** Returns how many units observe each component. */
    public double[] componentCounts(int components) {
        double[] counts = new double[components];
        for (int p = 0; p < unitCounts.length; p++) {
            for (int component : patterns.get(p)) {
                counts[component] += unitCounts[p];
            }
        }
        return counts;
    }

    private static InvalidInputException repeated(Response response, Residual residual, int first, int second) {
        Observations y = response.observations();
        return new InvalidInputException(y.place(second) + ": the component '"
                + residual.components().names().get(residual.component(second))
                + "' is repeated within one unit of the residual covariance of '" + y.name() + "'; see also "
                + y.place(first) + ". A unit may have each component once: remove a row, or choose finer units.");
    }
}
