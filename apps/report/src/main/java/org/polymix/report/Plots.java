package org.polymix.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.polymix.api.fit.Iteration;
import org.polymix.api.fit.ResponseFit;
import org.polymix.files.html.Chart;
import org.polymix.files.html.ChartAxis;
import org.polymix.tables.Table;

/** The plots of a report. */
final class Plots {

    private Plots() {}

    /** Plots one response's quantile residuals against its fitted values, and against normal quantiles. */
    static List<Chart> residuals(ResponseFit response, Table rows) {
        double[] fitted = rows.numbers("fitted");
        double[] residuals = rows.numbers("quantile");
        ChartAxis axis = ChartAxis.over("Quantile residual", DoubleStream.of(residuals));
        double[] sorted =
                DoubleStream.of(residuals).filter(Double::isFinite).sorted().toArray();
        double[] quantiles = IntStream.range(0, sorted.length)
                .mapToDouble(i -> Math.sqrt(2) * Erf.erfInv((2.0 * i + 1) / sorted.length - 1))
                .toArray();
        ChartAxis normal = ChartAxis.over("Normal quantile", DoubleStream.of(quantiles));
        double from = Math.max(normal.low(), axis.low());
        double to = Math.min(normal.high(), axis.high());
        return List.of(
                new Chart(
                                "Residuals of " + response.name(),
                                "Standard normal at every fitted value if the model is right.",
                                ChartAxis.over("Fitted value", DoubleStream.of(fitted)),
                                axis)
                        .points(fitted, residuals)
                        .horizontal(0),
                new Chart("Normal Q–Q plot of " + response.name(), "On the line if the model is right.", normal, axis)
                        .points(quantiles, sorted)
                        .segment("guide", from, from, to, to));
    }

    static List<Chart> convergence(List<Iteration> trace) {
        String methods = trace.stream().map(Iteration::method).distinct().collect(Collectors.joining(", then "));
        return List.of(
                path(
                        "Distance to the solution",
                        "Squared, in standard errors. By " + methods + ".",
                        "log10 of the distance",
                        trace.stream()
                                .mapToDouble(step -> Math.log10(step.distance()))
                                .toArray()),
                path(
                        "Log-likelihood",
                        "Less its value at the last step.",
                        "Difference",
                        trace.stream()
                                .mapToDouble(step -> step.logLik()
                                        - trace.get(trace.size() - 1).logLik())
                                .toArray()));
    }

    private static Chart path(String title, String caption, String axis, double[] values) {
        double[] steps = IntStream.range(0, values.length).asDoubleStream().toArray();
        Chart chart = new Chart(
                title,
                caption,
                ChartAxis.over("Step", DoubleStream.of(0, Math.max(6, values.length - 1))),
                ChartAxis.over(axis, DoubleStream.of(values)));
        for (int k = 1; values.length <= 300 && k < values.length; k++) {
            chart.segment("line", k - 1, values[k - 1], k, values[k]);
        }
        return chart.points(steps, values);
    }
}
