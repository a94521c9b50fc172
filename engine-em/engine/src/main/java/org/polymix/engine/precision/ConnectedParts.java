package org.polymix.engine.precision;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Rows;

/** The parts of a model that are independent, since no chain of rows joins their levels. */
public final class ConnectedParts {
    /** The part of each latent variable, and of each row. A row without effects is in none, which is −1. */
    public final int[] ofLatent;

    public final int[] ofRow;

    /** The number of latent variables in each part. */
    public final int[] sizes;

    ConnectedParts(PrecisionPlan plan) {
        LevelPattern pattern = plan.pattern;
        Layout layout = plan.problem.layout;
        int[] root = IntStream.range(0, pattern.nodes).toArray();
        for (int node = 0; node < pattern.nodes; node++) {
            for (int e = pattern.linkStart[node]; e < pattern.linkStart[node + 1]; e++) {
                int first = find(root, node);
                int second = find(root, pattern.link[e]);
                root[Math.max(first, second)] = Math.min(first, second);
            }
        }
        ofLatent = new int[layout.latent];
        int[] ofEffect = new int[layout.effects];
        int parts = 0;
        for (int node = 0; node < pattern.nodes; node++) {
            int part = find(root, node) == node ? parts++ : ofLatent[pattern.latentStart[root[node]]];
            Arrays.fill(ofLatent, pattern.latentStart[node], pattern.latentStart[node + 1], part);
            Arrays.fill(ofEffect, pattern.effectStart[node], pattern.effectStart[node + 1], part);
        }
        sizes = new int[parts];
        IntStream.of(ofLatent).forEach(part -> sizes[part]++);
        ofRow = new int[layout.rows];
        Cliques cliques = plan.cliques;
        Rows rows = plan.problem.rows;
        for (int unit = 0; unit < rows.units; unit++) {
            int part =
                    cliques.start[unit] < cliques.start[unit + 1] ? ofEffect[cliques.effect[cliques.start[unit]]] : -1;
            Arrays.fill(ofRow, rows.unitStart[unit], rows.unitStart[unit + 1], part);
        }
    }

    private static int find(int[] root, int node) {
        while (root[node] != root[root[node]]) {
            root[node] = root[root[node]];
        }
        return root[node];
    }
}
