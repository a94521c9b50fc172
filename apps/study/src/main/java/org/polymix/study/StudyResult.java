package org.polymix.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.polymix.files.Digits;
import org.polymix.files.ResultTable;
import org.polymix.files.html.Chart;
import org.polymix.files.html.ChartAxis;
import org.polymix.files.html.Page;
import org.polymix.inference.Sample;
import org.polymix.tables.Table;
import org.polymix.tables.internal.DataFrames;

/** A finished study. Fits that failed or did not converge are counted, and left out of the other summaries. */
public final class StudyResult {
    private final String title;
    private final List<ReplicateEstimate> outcomes;
    private final Map<String, Map<String, List<ParameterSummary>>> scenarios = new LinkedHashMap<>();

    StudyResult(String title, List<ReplicateEstimate> outcomes) {
        this.title = title;
        this.outcomes = outcomes;
        for (List<ReplicateEstimate> rows :
                grouped(outcomes, row -> List.of(row.scenario(), row.parameter(), row.method()))) {
            ParameterSummary cell = new ParameterSummary(rows);
            scenarios
                    .computeIfAbsent(cell.first.scenario(), key -> new LinkedHashMap<>())
                    .computeIfAbsent(cell.first.parameter(), key -> new ArrayList<>())
                    .add(cell);
        }
    }

    /** Returns the tidy table, with a row for each scenario, replicate, method and parameter. */
    public Table results() {
        return ReplicateEstimate.table(outcomes);
    }

    /** Returns a row for each scenario, parameter and method. Each column that ends in _mce is a Monte Carlo error. */
    public Table summary() {
        return DataFrames.of(
                "study",
                new ResultTable<>(scenarios.values().stream()
                                .flatMap(parameters -> cells(parameters).stream())
                                .toList())
                        .data("scenario", c -> c.first.scenario())
                        .data("parameter", c -> c.first.parameter())
                        .data("method", c -> c.first.method())
                        .data("truth", c -> c.first.truth())
                        .data("fits", c -> c.estimates.size())
                        .data("failures", c -> c.failures)
                        .data("median", ParameterSummary::median)
                        .data("median_mce", ParameterSummary::medianError)
                        .data("bias", c -> c.errors.mean())
                        .data("bias_mce", c -> c.errors.error())
                        .data("rmse", ParameterSummary::rmse)
                        .data("rmse_mce", ParameterSummary::rmseError)
                        .data("coverage", c -> c.covered.mean())
                        .data("coverage_mce", c -> c.covered.error())
                        .data("seconds", c -> c.seconds.mean())
                        .data("seconds_mce", c -> c.seconds.error())
                        .records());
    }

    /** Returns a warning for each method and scenario in which fits failed, or gave infinite estimates. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (List<ReplicateEstimate> rows : grouped(
                outcomes.stream().filter(row -> !row.message().isEmpty()).toList(),
                row -> List.of(row.scenario(), row.method(), row.status()))) {
            ReplicateEstimate first = rows.get(0);
            warnings.add(first.method() + " in "
                    + rows.stream().map(ReplicateEstimate::replicate).distinct().count() + " replicates ("
                    + first.scenario()
                    + "): " + first.status() + ". The first is number " + first.replicate() + ": " + first.spelt());
        }
        return List.copyOf(warnings);
    }

    /** Returns the summary as text. */
    public String text() {
        StringJoiner text = new StringJoiner(
                "\n", "", "\nMonte Carlo errors are in brackets. Coverage is of 95% Wald intervals.\n");
        scenarios.forEach((name, parameters) -> text.add("Scenario: " + name + "\n" + grid(parameters)));
        return text.toString();
    }

    /** Returns a page with the summary and box plots. */
    public String html() {
        Page page = new Page("Study " + title)
                .text("Monte Carlo errors are in brackets. Coverage is of 95% Wald intervals. A box holds the middle"
                        + " half of the estimates, its whiskers 95%, and the dashed line is the truth.");
        warnings().forEach(page::warning);
        scenarios.forEach((name, parameters) -> page.section("Scenario: " + name)
                .charts(parameters.values().stream().map(StudyResult::boxes).toList())
                .table("Summary", grid(parameters)));
        return page.html();
    }

    private static ResultTable<ParameterSummary> grid(Map<String, List<ParameterSummary>> parameters) {
        return new ResultTable<>(cells(parameters))
                .left("Parameter", c -> c.first.parameter())
                .left("Method", c -> c.first.method())
                .right("Truth", c -> Digits.alone(c.first.truth()))
                .right("Median", c -> withError(c.median(), c.medianError()))
                .right("Bias", c -> withError(c.errors.mean(), c.errors.error()))
                .right("RMSE", c -> withError(c.rmse(), c.rmseError()))
                .right("Coverage", c -> withError(c.covered.mean(), c.covered.error()))
                .fixed("Failures", c -> c.failures, 0)
                .fixed("Seconds", c -> c.seconds.mean(), 3);
    }

    private static String withError(double value, double error) {
        int decimals = error > 0 ? (int) Math.max(0, Math.min(8, 1 - Math.floor(Math.log10(error)))) : 3;
        return Double.isNaN(value) ? "NA" : Digits.fixed(value, decimals) + " (" + Digits.fixed(error, decimals) + ")";
    }

    private static Chart boxes(List<ParameterSummary> cells) {
        List<ParameterSummary> upward = new ArrayList<>(cells);
        Collections.reverse(upward);
        ReplicateEstimate first = cells.get(0).first;
        ChartAxis values = ChartAxis.over(
                "Estimate",
                cells.stream()
                        .flatMapToDouble(c -> DoubleStream.of(
                                c.estimates.quantile(0.025), c.estimates.quantile(0.975), first.truth())));
        Chart chart = new Chart(
                first.parameter(),
                "",
                values,
                ChartAxis.of(upward.stream().map(c -> c.first.method()).toList()));
        for (int k = 0; k < upward.size(); k++) {
            Sample s = upward.get(k).estimates;
            if (s.size() > 0) {
                chart.box(s.quantile(0.25), k - 0.3, s.quantile(0.75), k + 0.3)
                        .segment("line", s.quantile(0.5), k - 0.3, s.quantile(0.5), k + 0.3)
                        .segment("range", s.quantile(0.025), k, s.quantile(0.25), k)
                        .segment("range", s.quantile(0.75), k, s.quantile(0.975), k);
            }
        }
        return chart.vertical(first.truth());
    }

    private static List<ParameterSummary> cells(Map<String, List<ParameterSummary>> parameters) {
        return parameters.values().stream().flatMap(List::stream).toList();
    }

    private static Collection<List<ReplicateEstimate>> grouped(
            List<ReplicateEstimate> rows, Function<ReplicateEstimate, List<String>> key) {
        return rows.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
