package org.polymix.sparse;

import java.util.Arrays;

/**
 * The links between supernodes. A link joins a source to a target whose columns are among the source's rows: the factor
 * sends an update along it, and the selected inverse reads back along it. Both need the positions in the target of the
 * source's rows, from the link's first row down. Those are tabulated if the table is not too large.
 */
final class Links {
    /** Each source's first link, and then the number of links. */
    final int[] outStart;

    final int[] source;
    final int[] target;

    /** Where each link's rows start in {@link Supernodes#rows}. They end where the next link's start. */
    final int[] firstRow;

    /** Where each target's links start in {@link #incoming}. */
    final int[] inStart;

    /** The links by target, and then by ascending source. */
    final int[] incoming;

    /** The positions of all links, or nothing. */
    final int[] table;

    /** Where each link's positions start in the table, or nothing. */
    final int[] tableStart;

    private final Supernodes supernodes;

    Links(Supernodes supernodes, long largestTable) {
        this.supernodes = supernodes;
        outStart = new int[supernodes.count + 1];
        inStart = new int[supernodes.count + 1];
        long positions = 0;
        for (int s = 0; s < supernodes.count; s++) {
            positions += count(s);
        }
        Graph.accumulate(outStart);
        Graph.accumulate(inStart);
        int links = outStart[supernodes.count];
        source = new int[links];
        target = new int[links];
        incoming = new int[links];
        firstRow = new int[links + 1];
        firstRow[links] = supernodes.rows.length;
        int[] next = Arrays.copyOf(inStart, supernodes.count);
        for (int s = 0; s < supernodes.count; s++) {
            record(s, next);
        }
        boolean tabulated = positions <= largestTable;
        table = new int[tabulated ? (int) positions : 0];
        tableStart = new int[tabulated ? links : 0];
        if (tabulated) {
            tabulate();
        }
    }

    /** Returns the number of the source's rows that are columns of the target. */
    int shared(int link) {
        return firstRow[link + 1] - firstRow[link];
    }

    /** Returns the number of the source's rows from the link's first on. */
    int length(int link) {
        return supernodes.rowStart[source[link] + 1] - firstRow[link];
    }

    /** Computes a link's positions. */
    void locate(int link, int[] into, int offset) {
        int length = length(link);
        for (int i = 0; i < length; i++) {
            into[offset + i] = supernodes.position(target[link], supernodes.rows[firstRow[link] + i]);
        }
    }

    private long count(int s) {
        long positions = 0;
        int previous = -1;
        int end = supernodes.rowStart[s + 1];
        for (int e = supernodes.rowStart[s]; e < end; e++) {
            int owner = supernodes.owner[supernodes.rows[e]];
            if (owner != previous) {
                outStart[s + 1]++;
                inStart[owner + 1]++;
                positions += end - e;
                previous = owner;
            }
        }
        return positions;
    }

    private void record(int s, int[] next) {
        int link = outStart[s];
        int previous = -1;
        for (int e = supernodes.rowStart[s]; e < supernodes.rowStart[s + 1]; e++) {
            int owner = supernodes.owner[supernodes.rows[e]];
            if (owner != previous) {
                source[link] = s;
                target[link] = owner;
                firstRow[link] = e;
                incoming[next[owner]++] = link++;
                previous = owner;
            }
        }
    }

    private void tabulate() {
        int used = 0;
        for (int link : incoming) {
            tableStart[link] = used;
            locate(link, table, used);
            used += length(link);
        }
    }
}
