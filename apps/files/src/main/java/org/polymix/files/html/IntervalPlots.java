package org.polymix.files.html;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Plots of estimates with their intervals. */
public final class IntervalPlots {
    private static final double Z = 1.96;
    private static final int MOST_NAMED = 40;
    private static final int MOST_DRAWN = 150;

    private IntervalPlots() {}

    /** An estimate with its label. */
    public record Mark(String name, double value, double error) {}

    /** Draws marks from the bottom up, each with its name and its 95% interval. */
    public static Chart named(String title, String caption, String axis, List<Mark> marks) {
        Chart chart = new Chart(
                        title,
                        caption,
                        extent(axis, marks),
                        ChartAxis.of(marks.stream().map(Mark::name).toList()))
                .vertical(0);
        for (int k = 0; k < marks.size(); k++) {
            Mark mark = marks.get(k);
            chart.segment("range", mark.value() - Z * mark.error(), k, mark.value() + Z * mark.error(), k);
        }
        return chart.points(
                marks.stream().mapToDouble(Mark::value).toArray(),
                IntStream.range(0, marks.size()).asDoubleStream().toArray());
    }

    /** Draws marks in order of size: by name if they are few, and otherwise by rank. */
    public static Chart caterpillar(String title, List<Mark> marks) {
        List<Mark> sorted =
                marks.stream().sorted(Comparator.comparingDouble(Mark::value)).toList();
        int count = sorted.size();
        if (count <= MOST_NAMED) {
            return named(title, "With 95% prediction intervals.", "Effect", sorted);
        }
        int drawn = Math.min(count, MOST_DRAWN);
        int[] ranks = IntStream.range(0, drawn)
                .map(k -> (int) ((long) k * (count - 1) / (drawn - 1)))
                .toArray();
        String caption = (drawn < count ? drawn + " evenly spaced ranks of " : "All ") + count
                + ", with 95% intervals. Lowest: " + sorted.get(0).name() + ". Highest: "
                + sorted.get(count - 1).name() + ".";
        Chart chart = new Chart(
                title,
                caption,
                ChartAxis.over("Rank", DoubleStream.of(1, count)),
                extent("Effect", IntStream.of(ranks).mapToObj(sorted::get).toList()));
        for (int rank : ranks) {
            Mark mark = sorted.get(rank);
            chart.segment(
                    "range", rank + 1, mark.value() - Z * mark.error(), rank + 1, mark.value() + Z * mark.error());
        }
        return chart.horizontal(0)
                .points(
                        IntStream.of(ranks).mapToDouble(rank -> rank + 1).toArray(),
                        IntStream.of(ranks)
                                .mapToDouble(rank -> sorted.get(rank).value())
                                .toArray());
    }

    private static ChartAxis extent(String title, List<Mark> marks) {
        return ChartAxis.over(
                title,
                marks.stream()
                        .flatMapToDouble(
                                m -> DoubleStream.of(m.value(), m.value() - Z * m.error(), m.value() + Z * m.error())));
    }
}
