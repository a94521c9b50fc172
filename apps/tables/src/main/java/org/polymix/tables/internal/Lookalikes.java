package org.polymix.tables.internal;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds labels that differ only in case, spacing, a final full stop or the encoding of accents. */
public final class Lookalikes {
    private static final int MOST_SHOWN = 3;

    private final Set<String> pairs = new LinkedHashSet<>();

    /** Looks among the distinct labels of one factor. */
    public Lookalikes add(List<String> labels) {
        Map<String, String> seen = new HashMap<>();
        for (String label : labels) {
            String other = seen.putIfAbsent(key(label), label);
            if (other != null) {
                pairs.add(Stream.of(other, label).sorted().collect(Collectors.joining("' and '", "'", "'")));
            }
        }
        return this;
    }

    /** Returns one of some labels that looks like the given one. */
    public static Optional<String> find(String label, List<String> among) {
        String key = key(label);
        return among.stream().filter(other -> key(other).equals(key)).findFirst();
    }

    private static String key(String label) {
        StringBuilder key = new StringBuilder();
        Normalizer.normalize(label, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(c -> !Character.isWhitespace(c))
                .forEach(key::appendCodePoint);
        if (key.length() > 1 && key.charAt(key.length() - 1) == '.') {
            key.setLength(key.length() - 1);
        }
        return key.toString();
    }

    /** Returns the warning, if any were found. */
    public Optional<String> warning() {
        return pairs.isEmpty()
                ? Optional.empty()
                : Optional.of("Some labels differ only in case or spacing, or by a final full stop, and are taken as"
                        + " different: "
                        + pairs.stream().limit(MOST_SHOWN).collect(Collectors.joining("; "))
                        + (pairs.size() > MOST_SHOWN ? "; and " + (pairs.size() - MOST_SHOWN) + " more pairs" : "")
                        + ". If they are the same, spell them alike.");
    }
}
