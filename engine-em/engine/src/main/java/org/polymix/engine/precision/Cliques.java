package org.polymix.engine.precision;

import java.util.Arrays;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.problem.Memory;
import org.polymix.engine.problem.Rows;

/** The effects that each unit of rows touches. They are all linked to one another in Z′WZ. */
final class Cliques {
    /** Each unit's effects, ascending, stored by rows like a sparse matrix. */
    final int[] start;

    final int[] effect;

    /** For each entry of Z, its rank among its unit's effects. Empty if every unit is one row. */
    final int[] slot;

    /** Where each unit's pairs begin. A unit's pairs are the lower triangle over its effects, by rows. */
    final int[] pairStart;

    Cliques(Rows rows, Csr z) {
        if (rows.units == z.rows) {
            start = z.start;
            effect = z.column;
            slot = new int[0];
        } else {
            start = new int[rows.units + 1];
            effect = new int[z.entries()];
            slot = new int[z.entries()];
            for (int unit = 0; unit < rows.units; unit++) {
                merge(unit, z, z.start[rows.unitStart[unit]], z.start[rows.unitStart[unit + 1]]);
            }
        }
        pairStart = new int[rows.units + 1];
        for (int unit = 0; unit < rows.units; unit++) {
            long size = (long) start[unit + 1] - start[unit];
            pairStart[unit + 1] = Memory.index(pairStart[unit] + size * (size + 1) / 2, "pairs of effects");
        }
    }

    private void merge(int unit, Csr z, int from, int to) {
        int first = start[unit];
        System.arraycopy(z.column, from, effect, first, to - from);
        Arrays.sort(effect, first, first + to - from);
        int end = first;
        for (int k = first; k < first + to - from; k++) {
            if (end == first || effect[k] != effect[end - 1]) {
                effect[end++] = effect[k];
            }
        }
        start[unit + 1] = end;
        for (int k = from; k < to; k++) {
            slot[k] = Arrays.binarySearch(effect, first, end, z.column[k]) - first;
        }
    }
}
