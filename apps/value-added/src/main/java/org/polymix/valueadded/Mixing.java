package org.polymix.valueadded;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Looks for classes that move up together, whose teachers' effects cannot then be told apart. */
final class Mixing {
    /** The share of students who must leave their classmates. */
    private static final double ENOUGH = 0.05;

    private Mixing() {}

    static List<String> warnings(Histories histories, Persistence persistence) {
        List<String> warnings = new ArrayList<>();
        boolean estimated = persistence != Persistence.CP && persistence != Persistence.ZP;
        for (int later = 1; estimated && later < histories.years.size(); later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                double moved = Math.max(strays(histories, earlier, later), strays(histories, later, earlier));
                if (moved < ENOUGH) {
                    warnings.add("Too little mixing of students: " + Math.round(100 * moved)
                            + "% changed classmates between year " + histories.years.get(earlier)
                            + " and year " + histories.years.get(later)
                            + ". The first teachers' later effects are then not identified apart from the next"
                            + " teachers' own, except by the model's assumptions. Add cohorts that mix, or fix"
                            + " the persistence with cp or zp.");
                    break;
                }
            }
        }
        return warnings;
    }

    /** Returns the share of students who are not with the largest part of their class in the other year, or NaN. */
    private static double strays(Histories histories, int year, int other) {
        Map<String, Map<String, Integer>> counts = new HashMap<>();
        int linked = 0;
        for (int student = 0; student < histories.students(); student++) {
            String first = histories.teacher(student, year);
            String second = histories.teacher(student, other);
            if (!first.isEmpty() && !second.isEmpty()) {
                counts.computeIfAbsent(first, key -> new HashMap<>()).merge(second, 1, Integer::sum);
                linked++;
            }
        }
        return 1
                - counts.values().stream()
                                .mapToDouble(parts -> Collections.max(parts.values()))
                                .sum()
                        / linked;
    }
}
