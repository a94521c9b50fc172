package org.polymix.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Interval;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Bounds;
import org.polymix.api.spi.Jet;
import org.polymix.files.Digits;
import org.polymix.files.ResultTable;
import org.polymix.inference.Estimability;
import org.polymix.inference.Intervals;
import org.polymix.inference.WaldTest;
import org.polymix.inference.WaldTests;

/** The tables that every fit has. One that is listed here is in the summary, the JSON, the CSV files and the report. */
public final class FitTables {
    private FitTables() {}

    /** Returns the tables of estimates. The variance explained is always data, and is shown if that is asked. */
    public static List<ResultTable<?>> estimates(Fit fit, boolean showExplained) {
        List<ResultTable<?>> tables = new ArrayList<>();
        tables.add(proportions(fit.shares(), "Source", "Share")
                .keyed("shares")
                .titled(fit.random().isEmpty() ? "" : "Share of variance"));
        tables.add(proportions(fit.explained(), "Measure", "Estimate")
                .keyed("explained")
                .titled(showExplained ? "Variance explained" : ""));
        List<Estimate> all = Estimability.estimates(fit);
        int first = fit.fixed().size();
        List<Estimate> own = all.subList(first, first + fit.familyParameters().size());
        ResultTable<Tested> fixed = fixed(fit, all).keyed("fixed");
        tables.add(fixed);
        tables.add(family(own, true).keyed("family"));
        for (ResponseFit response : fit.responses()) {
            String of = fit.responses().size() > 1 ? " of " + response.name() : "";
            Predicate<Estimate> owned = estimate -> estimate.owner().equals(response.name());
            tables.add(fixed.part("Fixed effects" + of, row -> owned.test(row.estimate())));
            tables.add(family(own, false)
                    .part("Family parameters" + of, owned.and(e -> e.predictor().isEmpty())));
            for (String name : response.modifications().regressed()) {
                String scale = Wording.scale(name, response.regressedBounds().getOrDefault(name, Bounds.NONE));
                tables.add(family(own, true)
                        .part(
                                "Fixed effects on " + scale + of,
                                owned.and(e -> e.predictor().equals(name))));
            }
        }
        return tables;
    }

    /** Returns the tables that tell how accurate the fit is. */
    public static List<ResultTable<?>> diagnostics(Fit fit) {
        return List.of(
                monteCarlo(fit),
                new ResultTable<>(List.copyOf(fit.diagnostics().entrySet()))
                        .titled("Diagnostics")
                        .left("Diagnostic", Map.Entry::getKey)
                        .numbers("Value", Map.Entry::getValue, Digits::alone));
    }

    /** Lists estimates with their limits. Each number has its own decimals, since the rows differ in scale. */
    public static ResultTable<Interval> intervals(List<Interval> intervals, double level) {
        return new ResultTable<>(intervals)
                .left("Of", Interval::owner)
                .as("of")
                .left("Name", Interval::name)
                .as("name")
                .numbers("Estimate", Interval::value, Wording::estimate)
                .as("estimate")
                .numbers("Std. Error", Interval::standardError, Digits::alone)
                .as("se")
                .numbers(Wording.percent((1 - level) / 2), Interval::lower, Digits::alone)
                .as("lower")
                .numbers(Wording.percent((1 + level) / 2), Interval::upper, Digits::alone)
                .as("upper");
    }

    /** Returns the Wald intervals of all but the fixed effects, which have tests. */
    public static ResultTable<Interval> otherIntervals(Fit fit, double level) {
        List<Interval> all = Intervals.wald(fit, level);
        return intervals(all.subList(fit.fixed().size(), all.size()), level).titled("Wald intervals");
    }

    private record Tested(Estimate estimate, WaldTest test) {}

    private static ResultTable<Tested> fixed(Fit fit, List<Estimate> estimates) {
        List<WaldTest> tests = WaldTests.coefficients(fit);
        boolean exact = !fit.fixedCovarianceSlopes().isEmpty()
                || tests.stream().anyMatch(test -> Double.isFinite(test.denominatorDegrees()));
        List<Tested> rows = IntStream.range(0, tests.size())
                .mapToObj(j -> new Tested(estimates.get(j), tests.get(j)))
                .toList();
        ResultTable<Tested> table = coefficients(rows, Tested::estimate)
                .fixed("df", row -> row.test().denominatorDegrees(), 1)
                .as("df")
                .printedIf(exact)
                .fixed(
                        exact ? "t value" : "z value",
                        row -> row.test().estimate() / row.test().standardError(),
                        3)
                .as("statistic")
                .numbers(exact ? "Pr(>|t|)" : "Pr(>|z|)", row -> row.test().probability(), Digits::probability)
                .as("p");
        return withKeys(table, Tested::estimate);
    }

    /** Only the coefficients of a parameter that differs by row have tests. */
    private static ResultTable<Estimate> family(List<Estimate> estimates, boolean tested) {
        ToDoubleFunction<Estimate> statistic =
                e -> e.predictor().isEmpty() ? Double.NaN : e.value() / e.standardError();
        ResultTable<Estimate> table = coefficients(estimates, Function.identity())
                .fixed("z value", statistic, 3)
                .as("statistic")
                .printedIf(tested)
                .numbers("Pr(>|z|)", e -> bothTails(statistic.applyAsDouble(e)), Digits::probability)
                .as("p")
                .printedIf(tested);
        return withKeys(table, Function.identity());
    }

    private static double bothTails(double z) {
        return Double.isFinite(z)
                ? 2 * Math.exp(Jet.of(-Math.abs(z)).logNormalCdf().value())
                : Double.NaN;
    }

    private static <T> ResultTable<T> coefficients(List<T> rows, Function<T, Estimate> estimate) {
        return new ResultTable<>(rows)
                .data("response", estimate.andThen(Estimate::owner))
                .left("", estimate.andThen(Estimate::name))
                .as("name")
                .numbers("Estimate", row -> estimate.apply(row).value(), Wording.NOT_ESTIMABLE)
                .as("estimate")
                .numbers("Std. Error", row -> estimate.apply(row).standardError())
                .as("se");
    }

    private static <T> ResultTable<T> withKeys(ResultTable<T> table, Function<T, Estimate> estimate) {
        return table.data("predictor", estimate.andThen(Estimate::predictor))
                .data("term", estimate.andThen(Estimate::term));
    }

    private static ResultTable<Estimate> proportions(List<Estimate> rows, String what, String value) {
        return new ResultTable<>(rows)
                .left("Response", Estimate::owner)
                .as("response")
                .left(what, Estimate::name)
                .as("name")
                .fixed(value, Estimate::value, 3)
                .as("estimate")
                .fixed("Std. Error", Estimate::standardError, 3)
                .as("se");
    }

    private static ResultTable<Integer> monteCarlo(Fit fit) {
        List<Double> errors = fit.monteCarloErrors();
        List<Estimate> estimates = fit.estimates();
        return new ResultTable<>(IntStream.range(0, errors.size()).boxed().toList())
                .titled(errors.stream().anyMatch(error -> error > 0) ? "Monte Carlo errors" : "")
                .left("Of", j -> estimates.get(j).owner())
                .left("Name", j -> estimates.get(j).name())
                .numbers("Error", errors::get, Digits::alone)
                .fixed(
                        "% of Std. Error",
                        j -> 100 * errors.get(j) / estimates.get(j).standardError(), 1);
    }
}
