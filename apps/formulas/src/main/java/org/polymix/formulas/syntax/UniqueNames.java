package org.polymix.formulas.syntax;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells repeated names apart as R does: g, g.1, g.2. */
public final class UniqueNames {
    private UniqueNames() {}

    public static List<String> of(List<String> names) {
        Set<String> taken = new HashSet<>(names);
        Set<String> seen = new HashSet<>();
        String[] unique = names.toArray(new String[0]);
        for (int k = 0; k < unique.length; k++) {
            if (!seen.add(unique[k])) {
                int suffix = 1;
                while (!taken.add(unique[k] + "." + suffix)) {
                    suffix++;
                }
                unique[k] += "." + suffix;
            }
        }
        return List.of(unique);
    }
}
