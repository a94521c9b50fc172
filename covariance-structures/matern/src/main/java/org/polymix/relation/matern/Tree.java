package org.polymix.relation.matern;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A k-d tree of one field. The node of a span of slots is the middle one. */
final class Tree {
    private final double[][] at;
    private final int[] levels;
    private final int[] axes;

    /** A place that waits for its turn, with its distance from those before it when that was last looked at. */
    private record Waiting(int slot, double distance) {}

    Tree(Locations places, int[] field) {
        at = places.at;
        levels = field.clone();
        axes = new int[field.length];
        split(places, 0, field.length);
    }

    private void split(Locations places, int from, int to) {
        if (to - from < 2) {
            return;
        }
        double[] sides = places.sides(levels, from, to);
        int axis = IntStream.range(0, sides.length).reduce(0, (a, b) -> sides[b] > sides[a] ? b : a);
        Integer[] span = new Integer[to - from];
        Arrays.setAll(span, k -> levels[from + k]);
        Arrays.sort(span, Comparator.comparingDouble(level -> at[level][axis]));
        for (int k = from; k < to; k++) {
            levels[k] = span[k - from];
        }
        int middle = (from + to) >>> 1;
        axes[middle] = axis;
        split(places, from, middle);
        split(places, middle + 1, to);
    }

    /** Returns the levels nearest to a point. */
    int[] nearest(double[] point, int count) {
        Nearest nearest = new Nearest(count);
        IntConsumer offer = slot -> nearest.offer(levels[slot], Locations.distance(point, at[levels[slot]]));
        new Search(point, nearest::radius, offer, new boolean[0]).visit(0, levels.length);
        return nearest.places();
    }

    /**
     * Puts the levels in max–min order, in which each is the furthest from all before it. Returns, for each, its
     * nearest earlier levels followed by itself.
     */
    int[][] neighbourhoods(int count) {
        int size = levels.length;
        int[][] found = new int[size][];
        boolean[] taken = new boolean[size];
        boolean[] barren = new boolean[size];
        Arrays.fill(barren, true);
        double[] distance = new double[size];
        Arrays.setAll(distance, slot -> Locations.distance(at[levels[slot]], at[levels[size >>> 1]]));
        distance[size >>> 1] = Double.POSITIVE_INFINITY;
        PriorityQueue<Waiting> queue = new PriorityQueue<>(
                Comparator.comparingDouble(Waiting::distance).reversed().thenComparingInt(Waiting::slot));
        IntStream.range(0, size).forEach(slot -> queue.add(new Waiting(slot, distance[slot])));
        int done = 0;
        while (!queue.isEmpty()) {
            Waiting next = queue.remove();
            if (next.distance() > distance[next.slot()]) {
                queue.add(new Waiting(next.slot(), distance[next.slot()]));
                continue;
            }
            double[] point = at[levels[next.slot()]];
            Nearest nearest = new Nearest(count);
            IntConsumer offer = slot -> {
                if (taken[slot]) {
                    nearest.offer(levels[slot], Locations.distance(point, at[levels[slot]]));
                }
            };
            new Search(point, nearest::radius, offer, barren).visit(0, size);
            int[] earlier = nearest.places();
            found[done] = Arrays.copyOf(earlier, earlier.length + 1);
            found[done++][earlier.length] = levels[next.slot()];
            taken[next.slot()] = true;
            open(barren, next.slot());
            IntConsumer shorten =
                    slot -> distance[slot] = Math.min(distance[slot], Locations.distance(point, at[levels[slot]]));
            new Search(point, next::distance, shorten, new boolean[0]).visit(0, size);
        }
        return found;
    }

    /** Marks the nodes from the top down to a slot as worth a visit. */
    private static void open(boolean[] barren, int slot) {
        int from = 0;
        int to = barren.length;
        while (from <= slot && slot < to) {
            int middle = (from + to) >>> 1;
            barren[middle] = false;
            if (slot < middle) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
    }

    /** Visits at least the slots within a radius of a point, which may shrink meanwhile. */
    private final class Search {
        private final double[] point;
        private final DoubleSupplier radius;
        private final IntConsumer action;

        /** The nodes to pass over with all that is below them. It is empty if there are none. */
        private final boolean[] barren;

        Search(double[] point, DoubleSupplier radius, IntConsumer action, boolean[] barren) {
            this.point = point;
            this.radius = radius;
            this.action = action;
            this.barren = barren;
        }

        void visit(int from, int to) {
            int middle = (from + to) >>> 1;
            if (from >= to || (barren.length > 0 && barren[middle])) {
                return;
            }
            action.accept(middle);
            double offset = point[axes[middle]] - at[levels[middle]][axes[middle]];
            boolean below = offset < 0;
            visit(below ? from : middle + 1, below ? middle : to);
            if (Math.abs(offset) < radius.getAsDouble()) {
                visit(below ? middle + 1 : from, below ? to : middle);
            }
        }
    }
}
