package org.polymix.inference.means;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.tables.internal.Coder;

/**
 * Weighs the points of a grid so that a nested factor is averaged only over the levels that occur with the outer ones.
 */
final class MeansNesting {
    final List<String> notes = new ArrayList<>();

    private final List<Coder.Axis> grid;
    private final List<String> names;
    private final double[] weights;

    /**
     * @param fitted the predictors as they were in the data
     * @param grid those of the grid, of which the first varies fastest
     */
    MeansNesting(List<Coder.Axis> fitted, List<Coder.Axis> grid, int points) {
        this.grid = grid;
        names = grid.stream().map(Coder.Axis::name).toList();
        weights = new double[points];
        Arrays.fill(weights, 1);
        fitted.stream().filter(axis -> !axis.within().isEmpty()).forEach(this::nest);
    }

    /**
     * Returns the weights of every so many points from a first one, which add to one. If none of those points occurs,
     * they count equally, and their mean is judged as any other that needs an empty cell.
     */
    double[] shares(int first, int step) {
        double[] own = IntStream.range(0, weights.length / step)
                .mapToDouble(k -> weights[first + k * step])
                .toArray();
        double sum = DoubleStream.of(own).sum();
        return DoubleStream.of(own)
                .map(weight -> sum > 0 ? weight / sum : 1.0 / own.length)
                .toArray();
    }

    private void nest(Coder.Axis inner) {
        List<String> outer = List.copyOf(inner.within().keySet());
        Set<String> used = Set.copyOf(grid.get(names.indexOf(inner.name())).levels());
        Map<String, List<String>> outerLevelsOf = new HashMap<>();
        Map<List<String>, Integer> sizes = new HashMap<>();
        for (int k = 0; k < inner.levels().size(); k++) {
            int level = k;
            if (used.contains(inner.levels().get(k))) {
                List<String> outerLevels = inner.within().values().stream()
                        .map(levels -> levels.get(level))
                        .toList();
                outerLevelsOf.put(inner.levels().get(k), outerLevels);
                sizes.merge(outerLevels, 1, Integer::sum);
            }
        }
        for (int point = 0; point < weights.length; point++) {
            int at = point;
            List<String> outerLevels =
                    outer.stream().map(name -> level(name, at)).toList();
            weights[point] *= outerLevels.equals(outerLevelsOf.get(level(inner.name(), at)))
                    ? 1.0 / sizes.getOrDefault(outerLevels, 1)
                    : 0;
        }
        notes.add("'" + inner.name() + "' is nested in " + String.join(" and ", outer)
                + ", so only the combinations that occur are averaged, first over " + inner.name() + ".");
    }

    private String level(String name, int point) {
        int index = names.indexOf(name);
        int rest = point;
        for (Coder.Axis axis : grid.subList(0, index)) {
            rest /= axis.levels().size();
        }
        List<String> levels = grid.get(index).levels();
        return levels.get(rest % levels.size());
    }
}
