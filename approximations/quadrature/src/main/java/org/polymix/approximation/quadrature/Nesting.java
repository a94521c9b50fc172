package org.polymix.approximation.quadrature;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Task;

/**
 * The levels of all groups as a forest in which each row's levels lie on one path to a root. It is the elimination
 * tree when levels with few rows go first: shallow for nested designs, and deep for crossed ones.
 */
final class Nesting {
    /** Each level's parent, or -1. Levels are numbered through the groups. */
    final int[] parent;

    /** The levels, each after its parent. */
    final int[] rootsFirst;

    /** The deepest level of each row, or -1 if it has none. */
    final int[] levelOfRow;

    /** The most latent variables on one path, which is the dimension of the integrals. */
    final int dimension;

    Nesting(Task task) {
        this(task.model(), task::latentSize);
    }

    Nesting(Model model, ToIntFunction<Group> latentSize) {
        int[] latent = model.groups().stream()
                .flatMapToInt(group -> {
                    int size = latentSize.applyAsInt(group);
                    return group.levels().stream().mapToInt(level -> size);
                })
                .toArray();
        int levels = latent.length;
        int[][] rows = model.responses().stream()
                .flatMap(response -> IntStream.range(0, response.rows()).mapToObj(row -> levels(model, response, row)))
                .toArray(int[][]::new);
        int[] counts = new int[levels];
        Stream.of(rows).flatMapToInt(IntStream::of).forEach(level -> counts[level]++);
        rootsFirst = IntStream.range(0, levels)
                .boxed()
                .sorted(Comparator.comparingInt(level -> -counts[level]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] rank = new int[levels];
        IntStream.range(0, levels).forEach(k -> rank[rootsFirst[k]] = k);
        levelOfRow = new int[rows.length];
        LongStream.Builder links = LongStream.builder();
        for (int row = 0; row < rows.length; row++) {
            int[] ranks =
                    IntStream.of(rows[row]).map(level -> rank[level]).sorted().toArray();
            levelOfRow[row] = ranks.length == 0 ? -1 : rootsFirst[ranks[ranks.length - 1]];
            IntStream.range(1, ranks.length).forEach(k -> links.add((long) ranks[k - 1] << Integer.SIZE | ranks[k]));
        }
        parent = eliminate(links.build().sorted().toArray());
        int[] depth = latent.clone();
        IntStream.of(rootsFirst).forEach(level -> depth[level] += parent[level] < 0 ? 0 : depth[parent[level]]);
        dimension = IntStream.of(depth).max().orElse(0);
    }

    private static int[] levels(Model model, Response response, int row) {
        IntStream.Builder found = IntStream.builder();
        int first = 0;
        for (Group group : model.groups()) {
            SparseMatrix z = response.effects().get(group.name());
            int last = -1;
            if (z != null) {
                for (int k = z.start(row); k < z.start(row + 1); k++) {
                    int level = z.column(k) / group.components().size();
                    if (level != last) {
                        found.add(first + level);
                    }
                    last = level;
                }
            }
            first += group.levels().size();
        }
        return found.build().toArray();
    }

    /** Liu's algorithm. Each link holds two ranks, of which the upper half is eliminated later. */
    private int[] eliminate(long[] links) {
        int[] parents = new int[rootsFirst.length];
        Arrays.fill(parents, -1);
        int[] shortcut = parents.clone();
        for (int e = links.length - 1; e >= 0; e--) {
            int above = rootsFirst[(int) (links[e] >> Integer.SIZE)];
            for (int level = rootsFirst[(int) links[e]]; level >= 0 && level != above; ) {
                int next = shortcut[level];
                shortcut[level] = above;
                parents[level] = next < 0 ? above : parents[level];
                level = next;
            }
        }
        return parents;
    }
}
