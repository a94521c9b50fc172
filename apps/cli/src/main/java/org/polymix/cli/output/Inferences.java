package org.polymix.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Interval;
import org.polymix.files.Json;
import org.polymix.inference.Intervals;
import org.polymix.inference.Means;
import org.polymix.inference.ModelChecks;
import org.polymix.inference.WaldTest;
import org.polymix.report.Report;
import org.polymix.report.internal.Tables;

/** The intervals and tests that were asked for, as text and as JSON. */
public record Inferences(
        double level,
        List<Interval> wald,
        List<Interval> profile,
        List<WaldTest> terms,
        List<WaldTest> contrasts,
        boolean explained,
        int anovaType,
        List<WaldTest> anova,
        MeansResult means,
        Optional<ModelChecks> checks,
        List<String> notes) {
    /** Returns what needs no option. */
    public static Inferences plain(Fit fit) {
        return new Inferences(
                0.95,
                Intervals.wald(fit, 0.95),
                List.of(),
                List.of(),
                List.of(),
                false,
                0,
                List.of(),
                new MeansResult(Map.of()),
                Optional.empty(),
                List.of());
    }

    String text(Fit fit) {
        List<String> parts = new ArrayList<>();
        List<Interval> rest = wald.subList(fit.fixed().size(), wald.size());
        if (!profile.isEmpty()) {
            parts.add("Profile-likelihood intervals" + (fit.criterion() == Criterion.REML ? ", by ML" : "") + ":\n"
                    + Tables.intervals(profile, level));
        } else if (!rest.isEmpty()) {
            parts.add("Wald intervals:\n" + Tables.intervals(rest, level));
        }
        if (!terms.isEmpty()) {
            parts.add("Tests of terms:\n" + Tables.tests(terms, false) + remarks(terms));
        }
        if (!anova.isEmpty()) {
            parts.add(anovaTitle() + ":\n" + Tables.tests(anova, false) + remarks(anova));
        }
        if (!contrasts.isEmpty()) {
            parts.add("Contrasts:\n" + Tables.tests(contrasts, true) + remarks(contrasts));
        }
        if (!means.tables().isEmpty()) {
            parts.add(means.text());
        }
        if (!checked().isEmpty()) {
            parts.add("Checks:\n" + Tables.checks(checked()));
        }
        return String.join("\n", parts);
    }

    /** Returns the report with the tests and means that were asked for. */
    public Report addTo(Report plain) {
        Report report = plain.withTests("Tests of terms", terms)
                .withTests(anovaTitle(), anova)
                .withContrasts(contrasts);
        for (Means table : means.tables().values()) {
            report = report.withMeans(table);
        }
        return checks.map(report::withChecks).orElse(report);
    }

    private List<ModelChecks.Test> checked() {
        return checks.map(ModelChecks::tests).orElse(List.of());
    }

    /** Returns a result's notes, and then those of the checks. */
    List<String> notesWith(Result result) {
        return Stream.concat(result.notes().stream(), notes.stream()).toList();
    }

    private String anovaTitle() {
        return "Tests of type " + "I".repeat(anovaType);
    }

    private static String remarks(List<WaldTest> tests) {
        return tests.stream()
                .flatMap(test -> test.warning().stream())
                .map(text -> " " + text + "\n")
                .collect(Collectors.joining());
    }

    void addTo(Json json) {
        json.put("level", level)
                .put("intervals", json(wald))
                .put("profile", json(profile))
                .put("terms", terms.stream().map(Inferences::json).toList())
                .put("contrasts", contrasts.stream().map(Inferences::json).toList())
                .put(
                        "anova",
                        anova.stream()
                                .map(test -> json(test).put("type", anovaType))
                                .toList());
        means.addTo(json);
        json.put(
                "checks",
                checked().stream()
                        .map(test -> new Json()
                                .put("response", test.response())
                                .put("name", test.name())
                                .put("observed", test.observed())
                                .put("expected", test.expected())
                                .put("p", test.probability()))
                        .toList());
    }

    public List<String> warnings() {
        Stream<String> tests =
                Stream.of(terms, anova, contrasts).flatMap(List::stream).flatMap(test -> test.warning().stream());
        Stream<String> profiles = profile.stream()
                .filter(i -> !Double.isNaN(i.value()))
                .filter(i -> Double.isNaN(i.lower()) || Double.isNaN(i.upper()))
                .map(i -> "The profile of " + i.name() + " of '" + i.owner()
                        + "' could not be followed to both limits. Save the fit with --save, and run 'polymix"
                        + " bootstrap' on that.");
        return Stream.concat(tests, profiles).toList();
    }

    public static List<Json> json(List<Interval> intervals) {
        return intervals.stream()
                .map(i -> FitJson.estimate(new Json().put("of", i.owner()), i)
                        .put("lower", i.lower())
                        .put("upper", i.upper()))
                .toList();
    }

    private static Json json(WaldTest test) {
        return new Json()
                .put("name", test.name())
                .put("estimate", test.estimate())
                .put("se", test.standardError())
                .put("df", test.degrees())
                .put("denominatorDf", test.denominatorDegrees())
                .put("chiSquared", test.chiSquared())
                .put("f", Double.isFinite(test.denominatorDegrees()) ? test.chiSquared() / test.degrees() : Double.NaN)
                .put("p", test.probability());
    }
}
