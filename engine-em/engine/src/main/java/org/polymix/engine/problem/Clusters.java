package org.polymix.engine.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Residual;
import org.polymix.engine.algebra.Csr;

/**
 * The levels of the outermost grouping: a group or a residual's units within which all others are nested. With neither,
 * each row is a cluster.
 */
public final class Clusters {
    public final String name;

    /** The stacked rows of each cluster. */
    public final List<int[]> rows;

    /** The number of rows that have no effect of the grouping, and so are taken as independent of its levels. */
    public final int outside;

    private Clusters(String name, int[] ofRow, int outside) {
        this.outside = outside;
        this.name = name;
        rows = IntStream.range(0, ofRow.length)
                .boxed()
                .collect(Collectors.groupingBy(row -> ofRow[row], TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(list -> list.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /**
     * Finds the clusters.
     *
     * @throws InvalidInputException if no grouping holds all the others
     */
    public static Clusters of(Problem problem) {
        Layout layout = problem.layout;
        layout.groups.stream()
                .filter(group -> group.related != null && !isSeries(problem, group))
                .findFirst()
                .ifPresent(group -> {
                    throw refuse("the levels of '" + group.name + "' are related to one another");
                });
        int[] units = new int[layout.rows];
        for (int unit = 0; unit < problem.rows.units; unit++) {
            Arrays.fill(units, problem.rows.unitStart[unit], problem.rows.unitStart[unit + 1], unit);
        }
        Map<String, int[]> candidates = new LinkedHashMap<>();
        layout.groups.forEach(group -> candidates.put(group.name, pooled(problem, group)));
        candidates.putIfAbsent(problem.rows.units == layout.rows ? "row" : unitName(layout), units);
        Clusters found = candidates.entrySet().stream()
                .sorted(Comparator.comparingLong(candidate ->
                        IntStream.of(candidate.getValue()).filter(c -> c < 0).count()))
                .flatMap(candidate -> holding(problem, candidate.getKey(), candidate.getValue()).stream())
                .findFirst()
                .orElseThrow(() -> refuse(
                        layout.groups.size() == 1 && problem.rows.units == layout.rows
                                ? "some rows belong to several levels of '" + layout.groups.get(0).name + "'"
                                : "the groupings are crossed: none of "
                                        + String.join(
                                                ", ",
                                                candidates.keySet().stream()
                                                        .filter(name -> !name.equals("row"))
                                                        .toList())
                                        + " holds all the others"));
        if (found.rows.size() < 2) {
            throw refuse("all rows lie in one " + found.name);
        }
        return found;
    }

    /**
     * A row with no level, as when its slope is zero, takes that of its residual unit, or else stands with that unit.
     */
    private static Optional<Clusters> holding(Problem problem, String name, int[] levels) {
        int[] cluster = levels.clone();
        int outside = 0;
        for (int unit = 0; unit < problem.rows.units; unit++) {
            int from = problem.rows.unitStart[unit];
            int to = problem.rows.unitStart[unit + 1];
            int level = Arrays.stream(levels, from, to).max().orElse(-1);
            outside += level < 0 ? to - from : 0;
            for (int i = from; i < to; i++) {
                cluster[i] = levels[i] >= 0 ? levels[i] : level >= 0 ? level : Integer.MAX_VALUE - unit;
            }
        }
        return holdsAll(problem, cluster) ? Optional.of(new Clusters(name, cluster, outside)) : Optional.empty();
    }

    private static String unitName(Layout layout) {
        List<String> names = layout.parts.stream()
                .flatMap(part -> part.outcome.response.residual().flatMap(Residual::unitName).stream())
                .distinct()
                .toList();
        return names.isEmpty() ? "residual unit" : String.join(" or ", names);
    }

    private static InvalidInputException refuse(String reason) {
        return new InvalidInputException("Cluster-robust errors need independent clusters, but " + reason
                + ". Drop {sandwich}, or add a grouping within which all others are nested.");
    }

    /** Returns for each level the first of those that its relation links it to. */
    private static int[] roots(Block group) {
        int[] root = IntStream.range(0, group.count).toArray();
        if (group.related != null) {
            for (int i = 0; i < root.length; i++) {
                for (int k = group.related.start[i]; k < group.related.start[i + 1]; k++) {
                    int mine = find(root, i);
                    int other = find(root, group.related.column[k]);
                    root[Math.max(mine, other)] = Math.min(mine, other);
                }
            }
        }
        Arrays.setAll(root, i -> root[root[i]]);
        return root;
    }

    private static int find(int[] root, int level) {
        while (root[level] != root[root[level]]) {
            root[level] = root[root[level]];
        }
        return root[level];
    }

    /** Related levels can be clusters only as several separate series or fields. */
    private static boolean isSeries(Problem problem, Block group) {
        return IntStream.of(levels(problem, group)).distinct().count() > 2;
    }

    /**
     * As {@link #levels}, but rows that lack the grouping take their level from another that mostly has its labels. So
     * the responses of a joint model share a subject's cluster, even if each has effects of its own.
     */
    private static int[] pooled(Problem problem, Block group) {
        int[] pooled = levels(problem, group);
        if (group.related != null || IntStream.of(pooled).allMatch(level -> level >= 0)) {
            return pooled;
        }
        Map<String, Integer> codes = new HashMap<>();
        labels(problem, group).forEach(label -> codes.put(label, codes.size()));
        for (Block other : problem.layout.groups) {
            List<String> labels = labels(problem, other);
            int[] theirs = levels(problem, other);
            if (other.related == null
                    && 2 * labels.stream().filter(codes::containsKey).count() > Math.min(group.count, other.count)
                    && IntStream.range(0, pooled.length).noneMatch(row -> pooled[row] >= 0 && theirs[row] >= 0)) {
                labels.forEach(label -> codes.putIfAbsent(label, codes.size()));
                Arrays.setAll(
                        pooled, row -> theirs[row] < 0 ? pooled[row] : codes.getOrDefault(labels.get(theirs[row]), -1));
            }
        }
        return pooled;
    }

    private static List<String> labels(Problem problem, Block group) {
        return problem.task.model().groups().stream()
                .filter(stated -> stated.name().equals(group.name))
                .findFirst()
                .orElseThrow()
                .levels();
    }

    /** Returns a level of each row, or −1. */
    private static int[] levels(Problem problem, Block group) {
        int[] root = roots(group);
        int[] levels = new int[problem.layout.rows];
        Arrays.fill(levels, -1);
        visit(problem, group, (row, level) -> levels[row] = root[level]);
        return levels;
    }

    private static boolean holdsAll(Problem problem, int[] cluster) {
        boolean[] holds = {true};
        Rows rows = problem.rows;
        for (int unit = 0; unit < rows.units; unit++) {
            for (int i = rows.unitStart[unit]; i < rows.unitStart[unit + 1]; i++) {
                holds[0] &= cluster[i] == cluster[rows.unitStart[unit]];
            }
        }
        for (Block group : problem.layout.groups) {
            int[] root = roots(group);
            int[] home = new int[group.count];
            Arrays.fill(home, -1);
            visit(problem, group, (row, level) -> {
                holds[0] &= home[root[level]] < 0 || home[root[level]] == cluster[row];
                home[root[level]] = cluster[row];
            });
        }
        return holds[0];
    }

    private interface Membership {
        void accept(int row, int level);
    }

    private static void visit(Problem problem, Block group, Membership membership) {
        Csr z = problem.z;
        for (int row = 0; row < z.rows; row++) {
            for (int k = z.start[row]; k < z.start[row + 1]; k++) {
                int effect = z.column[k] - group.firstEffect;
                if (effect >= 0 && effect < group.count * group.structure.rows) {
                    membership.accept(row, effect / group.structure.rows);
                }
            }
        }
    }
}
