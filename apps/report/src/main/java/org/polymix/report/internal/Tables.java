package org.polymix.report.internal;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Interval;
import org.polymix.files.Digits;
import org.polymix.files.Numbers;
import org.polymix.files.TextGrid;
import org.polymix.inference.ModelChecks;
import org.polymix.inference.WaldTest;

/** The tables that the page and the text summary share. */
public final class Tables {
    /** What stands for an estimate that has no finite value. */
    public static final String NOT_ESTIMABLE = "not estimable";

    private Tables() {}

    /** Lists estimates with their limits. Each number has its own decimals, since the rows differ in scale. */
    public static TextGrid<Interval> intervals(List<Interval> intervals, double level) {
        return new TextGrid<>(intervals)
                .left("Of", Interval::owner)
                .left("Name", Interval::name)
                .right("Estimate", row -> Double.isNaN(row.value()) ? NOT_ESTIMABLE : Digits.alone(row.value()))
                .right("Std. Error", row -> Digits.alone(row.standardError()))
                .right(percent((1 - level) / 2), row -> Digits.alone(row.lower()))
                .right(percent((1 + level) / 2), row -> Digits.alone(row.upper()));
    }

    /** Lists one response's part of the z or t tests of all fixed effects. */
    public static TextGrid<WaldTest> coefficients(Fit fit, List<WaldTest> all, String response) {
        List<Estimate> fixed = fit.fixed();

        TextGrid<WaldTest> grid = new TextGrid<>(IntStream.range(0, all.size())
                        .filter(j -> fixed.get(j).owner().equals(response))
                        .mapToObj(all::get)
                        .toList())
                .left("", WaldTest::name)
                .numbers("Estimate", WaldTest::estimate, NOT_ESTIMABLE)
                .numbers("Std. Error", WaldTest::standardError);
        boolean exact = !fit.fixedCovarianceSlopes().isEmpty()
                || all.stream().anyMatch(test -> Double.isFinite(test.denominatorDegrees()));
        if (exact) {
            grid.right("df", Tables::denominator);
        }
        return grid.fixed(exact ? "t value" : "z value", test -> test.estimate() / test.standardError(), 3)
                .right(exact ? "Pr(>|t|)" : "Pr(>|z|)", test -> Digits.probability(test.probability()));
    }

    /** Lists each variance's share of its response's total. */
    public static TextGrid<Estimate> shares(Fit fit) {
        return new TextGrid<>(fit.shares())
                .left("Response", Estimate::owner)
                .left("Source", Estimate::name)
                .fixed("Share", Estimate::value, 3)
                .fixed("Std. Error", Estimate::standardError, 3);
    }

    /** Lists the Monte Carlo errors of a fit that drew. */
    public static TextGrid<Integer> monteCarlo(Fit fit) {
        List<Double> errors = fit.monteCarloErrors();
        List<Estimate> estimates = fit.estimates();
        return new TextGrid<>(IntStream.range(0, errors.size()).boxed().toList())
                .left("Of", j -> estimates.get(j).owner())
                .left("Name", j -> estimates.get(j).name())
                .right("Error", j -> Digits.alone(errors.get(j)))
                .fixed(
                        "% of Std. Error",
                        j -> 100 * errors.get(j) / estimates.get(j).standardError(), 1);
    }

    /** Lists each response's R² and intraclass correlation. */
    public static TextGrid<Estimate> explained(Fit fit) {
        return new TextGrid<>(fit.explained())
                .left("Response", Estimate::owner)
                .left("Measure", Estimate::name)
                .fixed("Estimate", Estimate::value, 3)
                .fixed("Std. Error", Estimate::standardError, 3);
    }

    /** Lists the tests of dispersion and of zeros. */
    public static TextGrid<ModelChecks.Test> checks(List<ModelChecks.Test> tests) {
        return new TextGrid<>(tests)
                .left("Response", ModelChecks.Test::response)
                .left("Test", ModelChecks.Test::name)
                .fixed("Observed", ModelChecks.Test::observed, 2)
                .fixed("Expected", ModelChecks.Test::expected, 2)
                .right("p", test -> Digits.probability(test.probability()));
    }

    /** Says which errors the fixed effects have, or nothing if they are the model's own. */
    public static String errors(Fit fit) {
        return fit.adjustment()
                .map(found -> found.kind() == Adjustment.Kind.KENWARD_ROGER
                        ? "Kenward-Roger"
                        : "cluster-robust (" + name(found) + "), over the " + found.clusters() + " levels of "
                                + found.cluster())
                .orElse("");
    }

    /** Returns an adjustment's name on the command line. */
    public static String name(Adjustment adjustment) {
        return adjustment.kind().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Lists tests of terms or of contrasts. */
    public static TextGrid<WaldTest> tests(List<WaldTest> tests, boolean estimates) {
        TextGrid<WaldTest> grid = new TextGrid<>(tests).left("", WaldTest::name);
        if (estimates) {
            grid.numbers("Estimate", WaldTest::estimate).numbers("Std. Error", WaldTest::standardError);
        }
        grid.fixed("Df", WaldTest::degrees, 0);
        boolean exact = tests.stream().anyMatch(test -> Double.isFinite(test.denominatorDegrees()));
        if (exact) {
            grid.right("Den. df", Tables::denominator);
        }
        return grid.fixed(exact ? "F value" : "Chisq", test -> test.chiSquared() / (exact ? test.degrees() : 1), 3)
                .right(exact ? "Pr(>F)" : "Pr(>Chisq)", test -> Digits.probability(test.probability()));
    }

    /** Returns a share in per cent, such as 2.5%. */
    public static String percent(double share) {
        return Numbers.format(Math.round(1e6 * share) / 1e4) + "%";
    }

    private static String denominator(WaldTest test) {
        return Digits.fixed(test.denominatorDegrees(), 1);
    }
}
