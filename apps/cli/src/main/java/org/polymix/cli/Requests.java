package org.polymix.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Interval;
import org.polymix.cli.output.Inferences;
import org.polymix.files.Numbers;
import org.polymix.files.ResultTable;
import org.polymix.files.options.OptionValues;
import org.polymix.formulas.options.RequestOptions;
import org.polymix.inference.Intervals;
import org.polymix.inference.Means;
import org.polymix.inference.MeansOptions;
import org.polymix.inference.ModelChecks;
import org.polymix.inference.WaldTest;
import org.polymix.inference.WaldTests;
import org.polymix.report.Report;
import org.polymix.report.internal.FitTables;
import org.polymix.report.internal.TestTables;
import org.polymix.tables.ModelSource;

/**
 * Computes the intervals, tests, means and checks that were asked for. One that is refused costs none of the others.
 */
final class Requests {
    private final OptionValues values;
    private final double level;
    private final Map<String, MeansOptions> means;
    private final List<InvalidInputException> refusals = new ArrayList<>();

    /** Refuses a bad value, before the fit spends any time. */
    Requests(OptionValues values) {
        this.values = values;
        level = level(values);
        means = MeansArguments.of(values.list(RequestOptions.MEANS), values);
    }

    static double level(OptionValues values) {
        return Numbers.parse(values.text(RequestOptions.LEVEL));
    }

    static long seed(OptionValues values) {
        return Long.parseLong(values.text(RequestOptions.SEED));
    }

    long seed() {
        return seed(values);
    }

    /** Refuses means that the model cannot give, likewise. */
    void check(ModelSource source) {
        means.values().forEach(options -> Means.check(source, options));
    }

    /** @param screened whether to look for signs of a wrong family, if no checks were asked for */
    Inferences of(ModelSource source, Fit fit, Engine engine, FitOptions control, boolean screened) {
        List<Interval> profile = rows(
                values.flag(RequestOptions.PROFILE) && fit.converged(),
                () -> Intervals.profile(engine, source.model(), fit, level, control));
        List<ResultTable<?>> tests = tests(source, fit);
        List<ResultTable<?>> plain = new ArrayList<>(tests);
        plain.add(
                0,
                FitTables.intervals(profile, level)
                        .keyed("profile")
                        .titled("Profile-likelihood intervals" + (fit.criterion() == Criterion.REML ? ", by ML" : "")));
        Map<String, Means> found = new LinkedHashMap<>();
        means.forEach((spec, options) ->
                attempt(true, () -> Means.of(engine, source, fit, options)).ifPresent(table -> found.put(spec, table)));
        Optional<ModelChecks> checks =
                attempt(values.flag(RequestOptions.CHECKS), () -> ModelChecks.of(engine, source.model(), fit, seed()));

        List<ResultTable<?>> tables = new ArrayList<>();
        tables.add(FitTables.intervals(Intervals.wald(fit, level), level).keyed("intervals"));
        if (profile.isEmpty()) {
            tables.add(FitTables.otherIntervals(fit, level));
        }
        tables.addAll(plain);
        tables.addAll(TestTables.means(found));
        tables.add(TestTables.checks(checks.map(ModelChecks::tests).orElse(List.of())));
        List<String> warnings = Stream.concat(
                        tests.stream().flatMap(table -> table.notes().stream()), unfinished(profile))
                .toList();
        List<String> notes = checks.map(ModelChecks::notes)
                .orElseGet(() -> screened ? ModelChecks.screen(engine, source.model(), fit) : List.of());
        return new Inferences(
                level, control.shares(), tables, report -> extended(report, plain, found, checks), warnings, notes);
    }

    /** Throws what {@link #of} collected, once the rest of the result is out. */
    void raiseRefusals() {
        if (!refusals.isEmpty()) {
            throw new InvalidInputException(
                    refusals.stream()
                            .map(InvalidInputException::getMessage)
                            .distinct()
                            .collect(Collectors.joining("\n")),
                    refusals.get(0));
        }
    }

    private List<ResultTable<?>> tests(ModelSource source, Fit fit) {
        int type = values.count(RequestOptions.ANOVA).orElse(0);
        List<WaldTest> contrasts = values.list(RequestOptions.CONTRAST).stream()
                .flatMap(text -> attempt(true, () -> WaldTests.contrast(fit, text)).stream())
                .toList();
        return List.of(
                TestTables.tests(rows(values.flag(RequestOptions.TERMS), () -> WaldTests.terms(source, fit)), false)
                        .keyed("terms")
                        .titled("Tests of terms"),
                TestTables.tests(rows(type > 0, () -> WaldTests.anova(source, fit, type)), false)
                        .data("type", test -> type)
                        .keyed("anova")
                        .titled("Tests of type " + "I".repeat(type)),
                TestTables.tests(contrasts, true).keyed("contrasts").titled("Contrasts"));
    }

    /** The means and the checks have sections of their own, with plots and advice. */
    private static Report extended(
            Report plain, List<ResultTable<?>> tables, Map<String, Means> means, Optional<ModelChecks> checks) {
        Report report = plain;
        for (ResultTable<?> table : tables) {
            report = report.withTable(table);
        }
        for (Means table : means.values()) {
            report = report.withMeans(table);
        }
        return checks.map(report::withChecks).orElse(report);
    }

    private static Stream<String> unfinished(List<Interval> profile) {
        return profile.stream()
                .filter(interval -> !Double.isNaN(interval.value()))
                .filter(interval -> Double.isNaN(interval.lower()) || Double.isNaN(interval.upper()))
                .map(interval -> "The profile of " + interval.name() + " of '" + interval.owner()
                        + "' could not be followed to both limits. Save the fit with {save}, and run 'polymix"
                        + " bootstrap' on that.");
    }

    private <T> List<T> rows(boolean wanted, Supplier<List<T>> work) {
        return attempt(wanted, work).orElse(List.of());
    }

    private <T> Optional<T> attempt(boolean wanted, Supplier<T> work) {
        try {
            return wanted ? Optional.of(work.get()) : Optional.empty();
        } catch (InvalidInputException e) {
            refusals.add(e);
            return Optional.empty();
        }
    }
}
