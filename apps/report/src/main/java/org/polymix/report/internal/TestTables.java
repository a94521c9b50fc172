package org.polymix.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.polymix.files.Digits;
import org.polymix.files.ResultTable;
import org.polymix.files.options.Notation;
import org.polymix.inference.Means;
import org.polymix.inference.ModelChecks;
import org.polymix.inference.WaldTest;

/** The tables of tests, marginal means and checks, which are asked for after a fit. */
public final class TestTables {
    private TestTables() {}

    /** Lists tests of terms, or of contrasts with their estimates. */
    public static ResultTable<WaldTest> tests(List<WaldTest> tests, boolean estimates) {
        boolean exact = tests.stream().anyMatch(test -> Double.isFinite(test.denominatorDegrees()));
        return new ResultTable<>(tests)
                .noted(tests.stream().flatMap(test -> test.warning().stream()).toList())
                .left("", WaldTest::name)
                .as("name")
                .numbers("Estimate", WaldTest::estimate)
                .as("estimate")
                .printedIf(estimates)
                .numbers("Std. Error", WaldTest::standardError)
                .as("se")
                .printedIf(estimates)
                .whole("Df", WaldTest::degrees)
                .as("df")
                .fixed("Den. df", WaldTest::denominatorDegrees, 1)
                .as("denominatorDf")
                .printedIf(exact)
                .data("chiSquared", WaldTest::chiSquared)
                .fixed(exact ? "F value" : "Chisq", test -> test.chiSquared() / (exact ? test.degrees() : 1), 3)
                .data(
                        "f",
                        test -> Double.isFinite(test.denominatorDegrees())
                                ? test.chiSquared() / test.degrees()
                                : Double.NaN)
                .numbers(exact ? "Pr(>F)" : "Pr(>Chisq)", WaldTest::probability, Digits::probability)
                .as("p");
    }

    /** Lists the tests of dispersion and of zeros. */
    public static ResultTable<ModelChecks.Test> checks(List<ModelChecks.Test> tests) {
        return new ResultTable<>(tests)
                .keyed("checks")
                .titled("Checks")
                .left("Response", ModelChecks.Test::response)
                .as("response")
                .left("Test", ModelChecks.Test::name)
                .as("name")
                .fixed("Observed", ModelChecks.Test::observed, 2)
                .as("observed")
                .fixed("Expected", ModelChecks.Test::expected, 2)
                .as("expected")
                .numbers("p", ModelChecks.Test::probability, Digits::probability)
                .as("p");
    }

    /** Lists the means, comparisons and notes of each text that asked for some. The keys are there even if none did. */
    public static List<ResultTable<?>> means(Map<String, Means> bySpec) {
        List<ResultTable<?>> tables = new ArrayList<>();
        Stream.of("means", "pairs", "meansNotes").forEach(key -> tables.add(new ResultTable<>(List.of()).keyed(key)));
        bySpec.forEach((spec, means) -> {
            tables.add(means(spec, means)
                    .keyed("means")
                    .titled("Marginal means of " + spec)
                    .noted(means.pairs().isEmpty() ? means.notes() : List.of()));
            tables.add(pairs(spec, means).keyed("pairs").titled("Comparisons").noted(means.notes()));
            tables.add(new ResultTable<>(means.notes())
                    .keyed("meansNotes")
                    .data("spec", note -> spec)
                    .data("text", Notation::flags));
        });
        return tables;
    }

    /** Lists the means. */
    public static ResultTable<Means.Row> means(String spec, Means means) {
        return rows(spec, means.means(), false, means.level());
    }

    /** Lists the comparisons. */
    public static ResultTable<Means.Row> pairs(String spec, Means means) {
        return rows(spec, means.pairs(), true, means.level())
                .numbers("p", Means.Row::probability, Digits::probability)
                .as("p");
    }

    private static ResultTable<Means.Row> rows(String spec, List<Means.Row> rows, boolean pairs, double level) {
        ResultTable<Means.Row> table = new ResultTable<>(rows)
                .data("spec", row -> spec)
                .left("Response", Means.Row::response)
                .as("response")
                .printedIf(rows.stream().map(Means.Row::response).distinct().count() > 1);
        for (String name : rows.stream()
                .flatMap(row -> row.at().keySet().stream())
                .distinct()
                .toList()) {
            table = table.left(name, row -> row.at().getOrDefault(name, ""));
        }
        return table.left("Comparison", Means.Row::name)
                .as("name")
                .printedIf(pairs)
                .data("at", Means.Row::at)
                .numbers(pairs ? "Estimate" : "Mean", Means.Row::estimate, Wording.NOT_ESTIMABLE)
                .as("estimate")
                .numbers("Std. Error", Means.Row::standardError)
                .as("se")
                .fixed("df", Means.Row::degrees, 1)
                .as("df")
                .printedIf(rows.stream().anyMatch(row -> Double.isFinite(row.degrees())))
                .numbers("Lower " + Wording.percent(level), Means.Row::lower)
                .as("lower")
                .numbers("Upper " + Wording.percent(level), Means.Row::upper)
                .as("upper")
                .data("estimable", Means.Row::estimable);
    }
}
