package org.polymix.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;

/** Words the refusal of a misspelt name. */
final class Spelling {
    private static final int MOST_LISTED = 30;
    private static final int LONGEST_COMPARED = 100;

    private Spelling() {}

    static String unknown(String kind, String name, Collection<String> known) {
        String guess = known.stream()
                .filter(k -> Math.max(k.length(), name.length()) <= LONGEST_COMPARED)
                .filter(k -> distance(k, name) <= Math.max(1, name.length() / 3))
                .min(Comparator.comparingInt(k -> distance(k, name)))
                .map(k -> " Did you mean '" + k + "'?")
                .orElse("");
        String list = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (known.size() > MOST_LISTED ? ", ..." : "");
        return "Unknown " + kind + " '" + name + "'." + guess + " Present: " + (known.isEmpty() ? "none" : list) + ".";
    }

    /** Edit distance ignoring case, in which swapping two neighbours counts once. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                d[i][j] = Math.min(d[i - 1][j - 1] + change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
