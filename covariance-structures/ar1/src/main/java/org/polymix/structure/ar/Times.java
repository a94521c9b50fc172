package org.polymix.structure.ar;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;

/** The time of each level, and the independent series that they lie in. */
final class Times {
    final double[] at;

    /** The name of each level's series. */
    final List<String> by;

    /** The levels of each series, in order of time. */
    final Map<String, int[]> series = new LinkedHashMap<>();

    Times(RelationInput input) {
        RelationTable cells = input.columns();
        if (cells.header().size() != 1
                || input.table().isPresent()
                || input.setting("by").isPresent()) {
            throw new InvalidInputException("The relation ar1 takes one column of times, and may take a column that"
                    + " names the series. Write it as ar1(t) or ar1(t, by = id).");
        }
        at = new double[cells.rows()];
        by = input.column("by").orElse(Collections.nCopies(at.length, ""));
        Map<String, List<Integer>> members = new LinkedHashMap<>();
        for (int i = 0; i < at.length; i++) {
            // Adding zero turns −0 into 0.
            at[i] = cells.number(i, 0) + 0.0;
            if (!Double.isFinite(at[i])) {
                throw cells.refuse(
                        i,
                        "the level '" + input.labels().get(i) + "' has no finite number or date in '"
                                + cells.header().get(0) + "', which ar1 needs as its time.");
            }
            members.computeIfAbsent(by.get(i), key -> new ArrayList<>()).add(i);
        }
        members.forEach((name, levels) -> series.put(
                name,
                levels.stream()
                        .sorted(Comparator.comparingDouble(level -> at[level]))
                        .mapToInt(Integer::intValue)
                        .toArray()));
    }

    /** Returns the gaps between the distinct times of all series together. */
    double[] pooledGaps() {
        double[] sorted = DoubleStream.of(at).sorted().toArray();
        return IntStream.range(1, sorted.length)
                .mapToDouble(k -> sorted[k] - sorted[k - 1])
                .filter(gap -> gap > 0)
                .toArray();
    }
}
