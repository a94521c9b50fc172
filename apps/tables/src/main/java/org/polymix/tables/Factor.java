package org.polymix.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.polymix.files.Numbers;

/** Distinct labels in order, and which of them each row has. Immutable. */
public final class Factor {
    private final int[] codes;
    private final List<String> levels;

    private Factor(int[] codes, List<String> levels) {
        this.codes = codes;
        this.levels = List.copyOf(levels);
    }

    /** Returns the factor of rows that index labels, or are -1. Equal labels merge, and unused ones are dropped. */
    static Factor of(int[] codes, List<String> labels) {
        boolean[] used = new boolean[labels.size()];
        List<String> present = new ArrayList<>();
        for (int code : codes) {
            if (code >= 0 && !used[code]) {
                used[code] = true;
                present.add(labels.get(code));
            }
        }
        List<String> levels = sorted(present);
        Map<String, Integer> index = new HashMap<>(2 * levels.size());
        for (String level : levels) {
            index.put(level, index.size());
        }
        int[] rank = new int[used.length];
        Arrays.setAll(rank, code -> index.getOrDefault(labels.get(code), -1));
        return recode(codes.clone(), rank, levels);
    }

    /** Replaces each code by its rank, in place, and takes the array over. */
    static Factor recode(int[] codes, int[] rank, List<String> levels) {
        for (int row = 0; row < codes.length; row++) {
            codes[row] = codes[row] < 0 ? -1 : rank[codes[row]];
        }
        return new Factor(codes, levels);
    }

    /**
     * Returns the distinct labels in the order of levels: numerical if all are numbers, otherwise alphabetical
     * ignoring case, with lower case first in a tie. The locale plays no part.
     */
    public static List<String> sorted(Collection<String> labels) {
        List<String> distinct = new ArrayList<>(new LinkedHashSet<>(labels));
        double[] numbers = Numbers.parseAll(distinct);
        if (Arrays.stream(numbers).anyMatch(Double::isNaN)) {
            distinct.sort(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.reverseOrder()));
            return List.copyOf(distinct);
        }
        Integer[] order = new Integer[numbers.length];
        Arrays.setAll(order, k -> k);
        Arrays.sort(order, Comparator.<Integer>comparingDouble(k -> numbers[k]).thenComparing(distinct::get));
        return Arrays.stream(order).map(distinct::get).toList();
    }

    /** Returns the labels that occur, in the order of {@link #sorted}. */
    public List<String> levels() {
        return levels;
    }

    /** Returns the index of a row's level, or -1 if its cell is missing. */
    public int code(int row) {
        return codes[row];
    }

    /** Returns every row's {@link #code}, in a new array. */
    public int[] codes() {
        return codes.clone();
    }
}
