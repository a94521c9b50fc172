package org.polymix.engine.precision;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polymix.api.internal.Cancellation;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Memory;
import org.polymix.engine.problem.Related;
import org.polymix.sparse.BlockPattern;

/**
 * Which levels are linked by some unit of rows, or by a relation. A node is one level of one group. Symmetric matrices
 * on this pattern keep its lower triangle as dense blocks, row after row, with the diagonal blocks in full: Z′WZ and C
 * with a row for each effect, H and V with one for each latent variable.
 */
public final class LevelPattern {
    public final int nodes;

    /** The group of each node, as an index into the layout's groups. */
    public final int[] group;

    /** Where each node begins in b and in u. */
    public final int[] effectStart;

    public final int[] latentStart;

    /** The nodes that each node is linked to, ascending and ending with itself. */
    public final int[] linkStart;

    public final int[] link;

    /** Where each node's blocks begin in a matrix over effects, and in one over latent variables. */
    public final int[] effectBlocks;

    public final int[] latentBlocks;

    /** The place of each pair of each clique in a matrix over effects. */
    public final int[] position;

    private final Cliques cliques;

    /** The first node of each group, by its index among the blocks. */
    private final int[] firstNode;

    LevelPattern(Layout layout, Cliques cliques) {
        this.cliques = cliques;
        firstNode = new int[layout.blocks.size()];
        nodes = layout.groups.stream().mapToInt(g -> g.count).sum();
        group = new int[nodes];
        effectStart = new int[nodes + 1];
        latentStart = new int[nodes + 1];
        int[] nodeOf = number(layout);
        int units = cliques.pairStart.length - 1;
        int pairs = cliques.pairStart[units];
        Memory.require(8.0 * pairs, "Linking the levels", "Or use fewer effects in each row.");
        position = new int[pairs];
        linkStart = new int[nodes + 1];
        effectBlocks = new int[nodes + 1];
        latentBlocks = new int[nodes + 1];
        Linker linker = new Linker(nodeOf, units);
        for (int node = 0; node < nodes; node++) {
            Block block = layout.groups.get(group[node]);
            linker.link(node, firstNode[block.index], block.related);
        }
        link = Arrays.copyOf(linker.links, linkStart[nodes]);
    }

    private int[] number(Layout layout) {
        int[] nodeOf = new int[layout.effects];
        int node = 0;
        for (int g = 0; g < layout.groups.size(); g++) {
            Block block = layout.groups.get(g);
            firstNode[block.index] = node;
            for (int level = 0; level < block.count; level++, node++) {
                group[node] = g;
                effectStart[node + 1] = effectStart[node] + block.structure.rows;
                latentStart[node + 1] = latentStart[node] + block.structure.columns;
                Arrays.fill(nodeOf, effectStart[node], effectStart[node + 1], node);
            }
        }
        return nodeOf;
    }

    public int effects(int node) {
        return effectStart[node + 1] - effectStart[node];
    }

    public int latent(int node) {
        return latentStart[node + 1] - latentStart[node];
    }

    /** Returns where a node's diagonal block begins in a matrix over effects. */
    public int diagonal(int node) {
        return effectBlocks[node + 1] - effects(node) * effects(node);
    }

    /** Returns where one level's diagonal block begins in a matrix over effects. */
    int diagonal(Block block, int level) {
        return diagonal(firstNode[block.index] + level);
    }

    /** Returns where the block of each entry of a group's Q begins in a matrix over latent variables. */
    int[] places(Block block, Related related) {
        int[] places = new int[related.column.length];
        int first = firstNode[block.index];
        for (int level = 0, k = 0; level < block.count; level++) {
            int node = first + level;
            for (int e = linkStart[node], at = latentBlocks[node]; e < linkStart[node + 1]; e++) {
                if (link[e] == first + related.column[k]) {
                    places[k++] = at;
                }
                at += latent(node) * latent(link[e]);
            }
        }
        return places;
    }

    BlockPattern forFactor() {
        int[] sizes = new int[nodes];
        Arrays.setAll(sizes, this::latent);
        return BlockPattern.of(sizes, linkStart, link);
    }

    /** Builds the pattern node by node, from the units that touch each. */
    private final class Linker {
        private final int[] nodeOf;
        private final int[] touchStart = new int[nodes + 2];
        private final int[] touch;
        private final int[] seenBy = new int[nodes];
        private final int[] blockOf = new int[nodes];
        private int[] links = new int[2 * nodes + 16];
        private int size;

        Linker(int[] nodeOf, int units) {
            this.nodeOf = nodeOf;
            for (int unit = 0; unit < units; unit++) {
                record(unit, null);
            }
            for (int node = 0; node < nodes; node++) {
                touchStart[node + 2] += touchStart[node + 1];
            }
            touch = new int[touchStart[nodes + 1]];
            for (int unit = 0; unit < units; unit++) {
                record(unit, touch);
            }
            Arrays.fill(seenBy, -1);
        }

        /** Counts the unit for each of its nodes, or lists it there once there is a list. */
        private void record(int unit, int @Nullable [] list) {
            int last = -1;
            for (int k = cliques.start[unit]; k < cliques.start[unit + 1]; k++) {
                int node = nodeOf[cliques.effect[k]];
                if (node != last && list == null) {
                    touchStart[node + 2]++;
                } else if (node != last && list != null) {
                    list[touchStart[node + 1]++] = unit;
                }
                last = node;
            }
        }

        void link(int node, int first, @Nullable Related related) {
            add(node, node);
            Cancellation.check();
            if (related != null) {
                for (int k = related.start[node - first]; k < related.start[node - first + 1]; k++) {
                    add(node, first + related.column[k]);
                }
            }
            for (int t = touchStart[node]; t < touchStart[node + 1]; t++) {
                collect(node, touch[t]);
            }
            Arrays.sort(links, linkStart[node], size);
            linkStart[node + 1] = size;
            long overEffects = effectBlocks[node];
            long overLatent = latentBlocks[node];
            for (int e = linkStart[node]; e < size; e++) {
                blockOf[links[e]] = (int) overEffects;
                overEffects += (long) effects(node) * effects(links[e]);
                overLatent += (long) latent(node) * latent(links[e]);
            }
            effectBlocks[node + 1] = Memory.index(overEffects, "linked effects");
            latentBlocks[node + 1] = (int) overLatent;
            for (int t = touchStart[node]; t < touchStart[node + 1]; t++) {
                place(node, touch[t]);
            }
        }

        private void collect(int node, int unit) {
            for (int k = cliques.start[unit]; cliques.effect[k] < effectStart[node]; k++) {
                add(node, nodeOf[cliques.effect[k]]);
            }
        }

        private void add(int node, int other) {
            if (seenBy[other] != node) {
                seenBy[other] = node;
                if (size == links.length) {
                    links = Arrays.copyOf(links, size + size / 2);
                }
                links[size++] = other;
            }
        }

        private void place(int node, int unit) {
            int first = cliques.start[unit];
            int pair = cliques.pairStart[unit];
            for (int a = first; a < cliques.start[unit + 1] && cliques.effect[a] < effectStart[node + 1]; a++) {
                int row = cliques.effect[a] - effectStart[node];
                if (row >= 0) {
                    for (int b = first; b <= a; b++) {
                        int other = nodeOf[cliques.effect[b]];
                        position[pair + b - first] =
                                blockOf[other] + row * effects(other) + cliques.effect[b] - effectStart[other];
                    }
                }
                pair += a - first + 1;
            }
        }
    }
}
