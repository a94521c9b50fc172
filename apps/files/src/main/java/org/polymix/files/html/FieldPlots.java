package org.polymix.files.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.polymix.files.Digits;

/** Plots of predicted effects over one or two coordinates. Places that would overlap are merged. */
public final class FieldPlots {
    /** From low to high, and told apart by the colour-blind too. */
    private static final List<String> COLOURS =
            List.of("#17508f", "#3d82bd", "#7fb2d8", "#bcd6e8", "#e3e0dc", "#f6c9ab", "#ec9a6c", "#d2602f", "#9c2f0c");

    private static final int GRAIN = 4;
    private static final int MOST_STEPS = 300;

    private FieldPlots() {}

    /** An effect with its error, at a place. A line does not read y. */
    public record Place(double x, double y, double value, double error) {}

    /**
     * Colours some places by their effects, with one scale for both axes.
     *
     * @param all the places of every panel, which set the colours
     */
    public static Chart map(String title, String across, String up, List<Place> places, List<Place> all) {
        ChartAxis x = ChartAxis.over(across, places.stream().mapToDouble(Place::x));
        ChartAxis y = ChartAxis.over(up, places.stream().mapToDouble(Place::y));
        // The labels of y take room from x, and change as y grows.
        for (int pass = 0; pass < 2; pass++) {
            y = spanning(y, Math.max(y.high() - y.low(), (x.high() - x.low()) / Chart.aspect(y)));
        }
        x = spanning(x, (y.high() - y.low()) * Chart.aspect(y));
        double cell = GRAIN * (y.high() - y.low()) / Chart.HEIGHT;
        Map<Long, List<Place>> cells = places.stream()
                .collect(Collectors.groupingBy(
                        p -> (Math.round((p.y() - places.get(0).y()) / cell) << Integer.SIZE)
                                + Math.round((p.x() - places.get(0).x()) / cell),
                        TreeMap::new,
                        Collectors.toList()));
        double reach = all.stream().mapToDouble(p -> Math.abs(p.value())).max().orElse(0);
        Map<Integer, List<double[]>> byColour =
                new TreeMap<>(Comparator.<Integer>comparingInt(k -> Math.abs(k - COLOURS.size() / 2))
                        .thenComparingInt(k -> k));
        for (List<Place> near : cells.values()) {
            byColour.computeIfAbsent(colour(mean(near, Place::value), reach), key -> new ArrayList<>())
                    .add(new double[] {mean(near, Place::x), mean(near, Place::y)});
        }
        Chart chart = new Chart(
                title,
                "Predicted effects at " + places.size() + " places"
                        + (cells.size() < places.size() ? ", averaged where they overlap." : "."),
                x,
                y);
        double width = Math.max(1.5 * GRAIN, Math.min(12, 0.7 * Chart.HEIGHT / Math.sqrt(cells.size())));
        byColour.forEach((colour, spots) -> chart.spots(spots, COLOURS.get(colour), width));
        return chart.legend(COLOURS, Digits.alone(-reach), Digits.alone(reach));
    }

    /** Joins the effects along one coordinate, within a band of 1.96 errors. */
    public static Chart line(String title, String across, List<Place> places) {
        DoubleSummaryStatistics extent = places.stream().mapToDouble(Place::x).summaryStatistics();
        double step = (extent.getMax() - extent.getMin()) / MOST_STEPS;
        Map<Double, List<Place>> steps = places.stream()
                .collect(Collectors.groupingBy(
                        p -> places.size() > MOST_STEPS ? Math.rint((p.x() - extent.getMin()) / step) : p.x(),
                        TreeMap::new,
                        Collectors.toList()));
        double[] xs = steps.values().stream()
                .mapToDouble(near -> mean(near, Place::x))
                .toArray();
        double[] values = steps.values().stream()
                .mapToDouble(near -> mean(near, Place::value))
                .toArray();
        double[] lower =
                steps.values().stream().mapToDouble(near -> limit(near, -1)).toArray();
        double[] upper =
                steps.values().stream().mapToDouble(near -> limit(near, 1)).toArray();
        Chart chart = new Chart(
                title,
                "Predicted effects with 95% intervals"
                        + (xs.length < places.size()
                                ? ". Close places show their mean and their outermost limits."
                                : "."),
                ChartAxis.over(across, DoubleStream.of(xs)),
                ChartAxis.over("Effect", Stream.of(values, lower, upper).flatMapToDouble(DoubleStream::of)));
        chart.band(xs, lower, upper).horizontal(0).curve(xs, values);
        return xs.length <= 50 ? chart.points(xs, values) : chart;
    }

    private static double limit(List<Place> near, int side) {
        return side
                * near.stream()
                        .mapToDouble(p -> side * p.value() + 1.96 * p.error())
                        .max()
                        .orElseThrow();
    }

    private static int colour(double value, double reach) {
        double share = reach > 0 ? (value / reach + 1) / 2 : 0.5;
        return Math.min(COLOURS.size() - 1, (int) (share * COLOURS.size()));
    }

    private static double mean(List<Place> places, ToDoubleFunction<Place> what) {
        return places.stream().mapToDouble(what).average().orElseThrow();
    }

    private static ChartAxis spanning(ChartAxis axis, double span) {
        double middle = (axis.low() + axis.high()) / 2;
        return new ChartAxis(axis.title(), middle - span / 2, middle + span / 2, List.of());
    }
}
