package org.polymix.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.files.html.Chart;
import org.polymix.files.html.ChartAxis;
import org.polymix.files.html.Page;
import org.polymix.inference.Means;
import org.polymix.report.internal.TestTables;
import org.polymix.report.internal.Wording;

/** A report's section on one table of marginal means, with their plots. */
final class MeansSection {
    private static final int MOST_ROWS = 60;
    private static final int MOST_PANELS = 24;

    private MeansSection() {}

    static void add(Page page, Means means) {
        List<Means.Row> rows = means.means();
        if (rows.isEmpty()) {
            return;
        }
        Set<String> by =
                means.pairs().isEmpty() ? Set.of() : means.pairs().get(0).at().keySet();
        List<String> compared = rows.get(0).at().keySet().stream()
                .filter(name -> !by.contains(name))
                .toList();
        page.section("Marginal means of " + String.join(" and ", compared)
                + (by.isEmpty() ? "" : ", by " + String.join(" and ", by)));
        if (!means.notes().isEmpty()) {
            page.text(String.join(" ", means.notes()));
        }
        page.table("Means", TestTables.means("", means)).table("Comparisons", TestTables.pairs("", means));
        List<Chart> charts = new ArrayList<>();
        grouped(rows, Means.Row::response).forEach((response, own) -> {
            // The panels of one response share an axis, so that they can be compared.
            ChartAxis axis = ChartAxis.over(
                    "Mean",
                    own.stream().flatMapToDouble(row -> DoubleStream.of(row.estimate(), row.lower(), row.upper())));
            grouped(
                            own,
                            row -> by.stream()
                                    .map(name -> ", " + name + " = " + row.at().get(name))
                                    .collect(Collectors.joining()))
                    .forEach((where, panel) -> charts.add(chart(
                            response + " by " + String.join(" and ", compared) + where, means.level(), axis, panel)));
        });
        if (charts.size() > MOST_PANELS) {
            page.text("The first " + MOST_PANELS + " of " + charts.size() + " plots.");
        }
        page.charts(charts.stream().limit(MOST_PANELS).toList());
    }

    private static Map<String, List<Means.Row>> grouped(List<Means.Row> rows, Function<Means.Row, String> key) {
        return rows.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private static Chart chart(String title, double level, ChartAxis axis, List<Means.Row> all) {
        List<Means.Row> rows = new ArrayList<>(all.subList(0, Math.min(MOST_ROWS, all.size())));
        Collections.reverse(rows);
        String caption =
                (rows.size() < all.size() ? "The first " + rows.size() + " of " + all.size() + " means" : "Means")
                        + " with " + Wording.percent(level) + " confidence intervals.";
        Chart chart = new Chart(
                title,
                caption,
                axis,
                ChartAxis.of(rows.stream().map(Means.Row::name).toList()));
        for (int k = 0; k < rows.size(); k++) {
            chart.segment("range", rows.get(k).lower(), k, rows.get(k).upper(), k);
            if (!rows.get(k).estimable()) {
                chart.label(axis.low(), k, Wording.NOT_ESTIMABLE);
            }
        }
        return chart.points(
                rows.stream().mapToDouble(Means.Row::estimate).toArray(),
                IntStream.range(0, rows.size()).asDoubleStream().toArray());
    }
}
