package org.polymix.relation.matern;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;

/** The coordinates of the levels, and the independent fields that they lie in. */
final class Locations {
    final double[][] at;
    final int dimensions;

    /** The name of each level's field. */
    final List<String> by;

    /** The levels of each field, in order of their first coordinate. */
    final Map<String, int[]> fields = new LinkedHashMap<>();

    Locations(RelationInput input) {
        if (input.setting("by").isPresent()) {
            throw new InvalidInputException("In matern, by must name a column, without quotes, as in by = site.");
        }
        RelationTable cells = input.columns();
        dimensions = cells.header().size();
        at = new double[cells.rows()][dimensions];
        by = input.column("by").orElse(Collections.nCopies(at.length, ""));
        Map<String, List<Integer>> members = new LinkedHashMap<>();
        for (int i = 0; i < at.length; i++) {
            for (int axis = 0; axis < dimensions; axis++) {
                at[i][axis] = cells.number(i, axis);
                if (!Double.isFinite(at[i][axis])) {
                    String text = cells.text(i, axis);
                    throw cells.refuse(
                            i,
                            "the coordinate '" + cells.header().get(axis) + "' of the place '"
                                    + input.labels().get(i) + "' is " + (text.isEmpty() ? "missing" : "'" + text + "'")
                                    + ", but matern needs a finite number. To give each level of a column its own"
                                    + " field, pass it as by = COLUMN.");
                }
            }
            members.computeIfAbsent(by.get(i), key -> new ArrayList<>()).add(i);
        }
        members.forEach((name, levels) -> fields.put(
                name,
                levels.stream()
                        .sorted(Comparator.comparingDouble(level -> at[level][0]))
                        .mapToInt(Integer::intValue)
                        .toArray()));
    }

    static double distance(double[] from, double[] to) {
        double sum = 0;
        for (int axis = 0; axis < from.length; axis++) {
            sum += (from[axis] - to[axis]) * (from[axis] - to[axis]);
        }
        return Math.sqrt(sum);
    }

    /** Returns the sides of the box around some of the given levels. */
    double[] sides(int[] levels, int from, int to) {
        double[] sides = new double[dimensions];
        for (int axis = 0; axis < dimensions; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int k = from; k < to; k++) {
                low = Math.min(low, at[levels[k]][axis]);
                high = Math.max(high, at[levels[k]][axis]);
            }
            sides[axis] = high - low;
        }
        return sides;
    }

    /**
     * Returns the log of a range at which each place is correlated with a few others, or NaN if no field has two places
     * apart. The likelihood is flat far below the spacing of the places, and far above their extent.
     */
    double logReach() {
        double sum = 0;
        int count = 0;
        for (int[] field : fields.values()) {
            double extent = distance(sides(field, 0, field.length), new double[dimensions]);
            if (extent > 0) {
                int few = Math.min(10, (field.length + 1) / 2);
                double even = extent / 2 * Math.pow((double) few / field.length, 1.0 / dimensions);
                double local = spacing(field, few);
                // Clusters are closer than an even spread. Those that are mere points say nothing of the range.
                sum += field.length * (Math.log(even) + Math.log(local < 1e-4 * even ? even : local)) / 2;
                count += field.length;
            }
        }
        return count == 0 ? Double.NaN : sum / count;
    }

    /** Returns the median distance, in a sample of a field's places, within which there are so many others. */
    private double spacing(int[] field, int others) {
        int sample = Math.min(field.length, 25);
        double[] radii = IntStream.range(0, sample)
                .mapToDouble(k -> {
                    double[] centre = at[field[(int) ((k + 0.5) * field.length / sample)]];
                    Nearest nearest = new Nearest(others + 1);
                    for (int level : field) {
                        nearest.offer(level, distance(centre, at[level]));
                    }
                    return nearest.radius();
                })
                .sorted()
                .toArray();
        return radii[sample / 2];
    }

    /** Returns the diagonal of the widest field's bounding box. */
    double extent() {
        return fields.values().stream()
                .mapToDouble(field -> distance(sides(field, 0, field.length), new double[dimensions]))
                .max()
                .orElse(0);
    }
}
