package org.polymix.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Interval;
import org.polymix.api.internal.ConfidenceLevel;
import org.polymix.api.internal.Results;
import org.polymix.tables.Table;

/** The replicates of a {@link Bootstrap}, for the quantities of {@link Intervals#reported}. */
public final class BootstrapResult {
    private final List<Estimate> estimates;
    private final NavigableMap<Integer, double[]> values;
    private final NavigableMap<Integer, String> failures;
    private final List<String> caveats;

    BootstrapResult(
            List<Estimate> estimates,
            NavigableMap<Integer, double[]> values,
            NavigableMap<Integer, String> failures,
            List<String> caveats) {
        this.estimates = estimates;
        this.values = values;
        this.failures = failures;
        this.caveats = caveats;
    }

    /** Returns the original estimates, with the bootstrap's standard errors and percentile intervals. */
    public List<Interval> intervals(double level) {
        ConfidenceLevel.require(level);
        List<Interval> intervals = new ArrayList<>();
        for (Estimate e : estimates) {
            Sample sample = sample(intervals.size());
            intervals.add(new Results.Limited(
                    e, sample.deviation(), sample.quantile((1 - level) / 2), sample.quantile((1 + level) / 2)));
        }
        return List.copyOf(intervals);
    }

    /** Returns the replicates of one quantity. A correlation has none where a variance came out as zero. */
    public Sample sample(int quantity) {
        return Sample.of(values.values().stream().mapToDouble(replicate -> replicate[quantity]));
    }

    /** Returns why each failed replicate failed, by its number from 1. */
    public Map<Integer, String> failures() {
        return Collections.unmodifiableMap(failures);
    }

    /** Returns what the user must know, such as the number of failures. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(caveats);
        long infinite = values.values().stream()
                .filter(replicate -> DoubleStream.of(replicate).anyMatch(Double::isInfinite))
                .count();
        if (infinite > 0) {
            warnings.add(infinite + " of " + values.size() + " replicates have an infinite estimate, through"
                    + " separation. It counts in the percentiles, but leaves no standard error or bias.");
        }
        if (!failures.isEmpty()) {
            warnings.add(failures.size() + " of " + (failures.size() + values.size())
                    + " replicates failed and are left out, which may bias the intervals. The first, number "
                    + failures.firstKey() + ": " + failures.get(failures.firstKey()));
        }
        return List.copyOf(warnings);
    }

    /** Returns a row for each replicate: its number, a column for each quantity, and why it failed if it did. */
    public Table table() {
        int[] numbers =
                IntStream.rangeClosed(1, values.size() + failures.size()).toArray();
        Table table = Table.builder("replicates")
                .numbers("replicate", IntStream.of(numbers).asDoubleStream().toArray())
                .build();
        for (int j = 0; j < estimates.size(); j++) {
            int quantity = j;
            table = table.with(
                    estimates.get(j).owner() + ": " + estimates.get(j).name(),
                    IntStream.of(numbers)
                            .mapToObj(values::get)
                            .mapToDouble(replicate -> replicate == null ? Double.NaN : replicate[quantity])
                            .toArray());
        }
        return table.with(
                "failure",
                IntStream.of(numbers)
                        .mapToObj(number -> failures.getOrDefault(number, ""))
                        .toArray(String[]::new));
    }
}
