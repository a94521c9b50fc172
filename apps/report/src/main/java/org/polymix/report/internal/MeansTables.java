package org.polymix.report.internal;

import java.util.List;
import org.polymix.files.Digits;
import org.polymix.files.TextGrid;
import org.polymix.inference.Means;

/** The tables of marginal means that the page and the text summary share. */
public final class MeansTables {
    private MeansTables() {}

    /** Lists the means. */
    public static TextGrid<Means.Row> means(Means means) {
        return figures(labels(new TextGrid<>(means.means()), means.means()), means.means(), "Mean", means.level());
    }

    /** Lists the comparisons. */
    public static TextGrid<Means.Row> pairs(Means means) {
        List<Means.Row> rows = means.pairs();
        return figures(
                        labels(new TextGrid<>(rows), rows).left("Comparison", Means.Row::name),
                        rows,
                        "Estimate",
                        means.level())
                .right("p", row -> Digits.probability(row.probability()));
    }

    private static TextGrid<Means.Row> labels(TextGrid<Means.Row> grid, List<Means.Row> rows) {
        if (rows.stream().map(Means.Row::response).distinct().count() > 1) {
            grid.left("Response", Means.Row::response);
        }
        rows.stream()
                .flatMap(row -> row.at().keySet().stream())
                .distinct()
                .forEach(name -> grid.left(name, row -> row.at().getOrDefault(name, "")));
        return grid;
    }

    private static TextGrid<Means.Row> figures(
            TextGrid<Means.Row> grid, List<Means.Row> rows, String heading, double level) {
        grid.numbers(heading, Means.Row::estimate, Tables.NOT_ESTIMABLE)
                .numbers("Std. Error", Means.Row::standardError);
        if (rows.stream().anyMatch(row -> Double.isFinite(row.degrees()))) {
            grid.fixed("df", Means.Row::degrees, 1);
        }
        return grid.numbers("Lower " + Tables.percent(level), Means.Row::lower)
                .numbers("Upper " + Tables.percent(level), Means.Row::upper);
    }
}
