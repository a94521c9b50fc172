package org.polymix.iterative;

import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.polymix.sparse.BlockPattern;

/**
 * Sorts the nodes into three kinds, and numbers their scalars in this order: those that are iterated over, those of the
 * small groups, which are kept exact, and those that are eliminated. No two eliminated nodes are linked.
 */
final class Partition {
    /** Each scalar that is kept exact costs as much as a probe. */
    private static final int MOST_EXACT = 64;

    final BlockPattern pattern;
    final int[] group;
    final int groups;

    /** The first scalar of each node in the new order. */
    final int[] place;

    /** The scalars that are iterated over end here, and those that are not eliminated here. */
    final int iterated;

    final int kept;
    final int size;

    /** The size of the largest node. */
    final int band;

    Partition(BlockPattern pattern, int[] group) {
        this.pattern = pattern;
        this.group = group;
        groups = IntStream.of(group).max().orElse(-1) + 1;
        size = pattern.dimension();
        band = IntStream.range(0, group.length).map(pattern::size).max().orElse(1);
        boolean[] eliminated = independentSet();
        int[] left = sizes(node -> !eliminated[node]);
        boolean[] exact = new boolean[groups];
        int total = 0;
        for (int g : ascending(left)) {
            total += left[g];
            exact[g] = total <= MOST_EXACT;
        }
        place = new int[group.length];
        iterated = number(0, node -> !eliminated[node] && !exact[group[node]]);
        kept = number(iterated, node -> !eliminated[node] && exact[group[node]]);
        number(kept, node -> eliminated[node]);
    }

    boolean isEliminated(int node) {
        return place[node] >= kept;
    }

    private int number(int first, IntPredicate taken) {
        int next = first;
        for (int node = 0; node < place.length; node++) {
            if (taken.test(node)) {
                place[node] = next;
                next += pattern.size(node);
            }
        }
        return next;
    }

    private int[] sizes(IntPredicate counted) {
        int[] sizes = new int[groups];
        IntStream.range(0, group.length).filter(counted).forEach(node -> sizes[group[node]] += pattern.size(node));
        return sizes;
    }

    private static int[] ascending(int[] keys) {
        return IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparingInt(k -> keys[k]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Takes what it can of the two largest groups. Unless rows have several members, that is all of the largest. */
    private boolean[] independentSet() {
        boolean[] taken = new boolean[group.length];
        boolean[] barred = new boolean[group.length];
        int[] order = ascending(sizes(node -> true));
        for (int rank = groups - 1; rank >= Math.max(0, groups - 2); rank--) {
            for (int node = 0; node < group.length; node++) {
                boolean free = group[node] == order[rank] && !barred[node];
                for (int e = pattern.start(node); free && e < pattern.start(node + 1); e++) {
                    free = !taken[pattern.column(e)];
                }
                taken[node] |= free;
            }
            for (int node = 0; node < group.length; node++) {
                if (taken[node]) {
                    for (int e = pattern.start(node); e < pattern.start(node + 1); e++) {
                        barred[pattern.column(e)] = true;
                    }
                }
            }
        }
        return taken;
    }
}
