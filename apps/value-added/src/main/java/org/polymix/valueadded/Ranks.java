package org.polymix.valueadded;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The comparison of two rankings of the same teachers. */
record Ranks(String year, int teachers, double correlation, double meanMove, double largestMove, int changedQuartile)
        implements RankShift {
    /** Compares the teachers that both lists have. */
    static RankShift compare(String year, List<TeacherEffect> ordinary, List<TeacherEffect> joint) {
        Map<String, Double> others =
                joint.stream().collect(Collectors.toMap(TeacherEffect::teacher, TeacherEffect::value));
        double[] before =
                ranks(ordinary.stream().mapToDouble(TeacherEffect::value).toArray());
        double[] after = ranks(ordinary.stream()
                .mapToDouble(effect -> others.getOrDefault(effect.teacher(), 0.0))
                .toArray());
        int n = before.length;
        DoubleSummaryStatistics moves = IntStream.range(0, n)
                .mapToDouble(i -> Math.abs(before[i] - after[i]))
                .summaryStatistics();
        long changed = IntStream.range(0, n)
                .filter(i -> (int) (4 * before[i] / n) != (int) (4 * after[i] / n))
                .count();
        double correlation = centred(before, after) / Math.sqrt(centred(before, before) * centred(after, after));
        return new Ranks(year, n, correlation, moves.getAverage(), moves.getMax(), (int) changed);
    }

    /** Ranks count from 0, and equal values share the mean of their places. */
    private static double[] ranks(double[] values) {
        double[] sorted =
                DoubleStream.of(values).map(value -> value + 0.0).sorted().toArray();
        Map<Double, Double> places = IntStream.range(0, sorted.length)
                .boxed()
                .collect(Collectors.groupingBy(i -> sorted[i], Collectors.averagingInt(i -> i)));
        return DoubleStream.of(values)
                .map(value -> places.getOrDefault(value + 0.0, Double.NaN))
                .toArray();
    }

    private static double centred(double[] a, double[] b) {
        double mean = (a.length - 1) / 2.0;
        return IntStream.range(0, a.length)
                .mapToDouble(i -> (a[i] - mean) * (b[i] - mean))
                .sum();
    }
}
