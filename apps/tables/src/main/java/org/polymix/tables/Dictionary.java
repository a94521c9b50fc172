package org.polymix.tables;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers distinct texts in order of appearance. */
final class Dictionary {
    private final Map<String, Integer> codes = new HashMap<>();
    private final List<String> labels = new ArrayList<>();

    /** The code last seen for each hash. It lets most cells be coded without making a string of them. */
    private int[] recent = new int[256];

    int code(String label) {
        Integer known = codes.putIfAbsent(label, labels.size());
        if (known != null) {
            return known;
        }
        labels.add(label);
        return labels.size() - 1;
    }

    int code(char[] text, int from, int to) {
        if (4L * labels.size() > recent.length) {
            recent = new int[4 * recent.length];
        }
        int hash = 0;
        for (int at = from; at < to; at++) {
            hash = 31 * hash + text[at];
        }
        int slot = (hash ^ (hash >>> 16)) & (recent.length - 1);
        if (labels.isEmpty() || !matches(labels.get(recent[slot]), text, from, to)) {
            recent[slot] = code(Normalizer.normalize(new String(text, from, to - from), Normalizer.Form.NFC));
        }
        return recent[slot];
    }

    List<String> labels() {
        return List.copyOf(labels);
    }

    private static boolean matches(String label, char[] text, int from, int to) {
        if (label.length() != to - from) {
            return false;
        }
        for (int at = from; at < to; at++) {
            if (label.charAt(at - from) != text[at]) {
                return false;
            }
        }
        return true;
    }
}
