package org.polymix.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.internal.ConfidenceLevel;
import org.polymix.cli.output.Inferences;
import org.polymix.cli.output.MeansResult;
import org.polymix.cli.output.Result;
import org.polymix.inference.Intervals;
import org.polymix.inference.Means;
import org.polymix.inference.ModelChecks;
import org.polymix.inference.WaldTests;
import org.polymix.tables.ModelSource;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The intervals and tests that a fitting command can add. */
final class InferenceOptions {
    @Option(names = "--level", paramLabel = "P", description = "The level of the intervals. Default: 0.95.")
    double level = 0.95;

    @Option(names = "--profile", description = "Give profile-likelihood intervals.")
    boolean profile;

    @Option(names = "--terms", description = "Test each fixed term as a whole.")
    boolean terms;

    @Option(
            names = "--contrast",
            paramLabel = "TEXT",
            description = "Test a contrast of fixed effects, such as 'doseB - doseC'. May be repeated.")
    List<String> contrasts = new ArrayList<>();

    @Option(
            names = "--anova",
            paramLabel = "2|3",
            description = "Give tests of type II or III, which do not depend on the contrasts.")
    @Nullable
    String anova;

    @Mixin
    final MeansArguments means = new MeansArguments();

    @Option(names = "--checks", description = "Test counts for overdispersion and excess zeros.")
    @Nullable
    Boolean checks;

    /** Takes from a model file what no flag gave. */
    void inherit(Map<String, List<String>> requests) {
        anova = MeansArguments.or(anova, requests.get("anova"));
        means.inherit(requests);
        if (checks == null) {
            checks = requests.getOrDefault("checks", List.of()).contains("true");
        }
    }

    /** Refuses a bad value before the fit spends any time. */
    void check() {
        ConfidenceLevel.require("--level", level);
        if (anova != null && !List.of("2", "3").contains(anova)) {
            throw new InvalidInputException("--anova cannot be '" + anova + "'. Choose from: 2, 3.");
        }
        means.options(level);
    }

    /** Refuses means that the model cannot give, likewise. */
    void check(ModelSource source) {
        means.options(level).values().forEach(options -> Means.check(source, options));
    }

    /** Computes what was asked for. A table that is refused costs neither the fit nor the other tables. */
    Inferences of(
            Result result,
            Supplier<Engine> engine,
            FitOptions control,
            long seed,
            List<InvalidInputException> refusals) {
        Fit fit = result.fit();
        ModelSource source = result.source();
        int type = anova == null ? 0 : Integer.parseInt(anova);
        Map<String, Means> tables = new LinkedHashMap<>();
        means.options(level)
                .forEach((spec, options) -> attempt(true, () -> Means.of(engine.get(), source, fit, options), refusals)
                        .ifPresent(found -> tables.put(spec, found)));
        Optional<ModelChecks> checked = attempt(
                Boolean.TRUE.equals(checks), () -> ModelChecks.of(engine.get(), source.model(), fit, seed), refusals);
        return new Inferences(
                level,
                Intervals.wald(fit, level),
                attempt(
                                profile && fit.converged(),
                                () -> Intervals.profile(engine.get(), source.model(), fit, level, control),
                                refusals)
                        .orElse(List.of()),
                attempt(terms, () -> WaldTests.terms(source, fit), refusals).orElse(List.of()),
                contrasts.stream()
                        .flatMap(text -> attempt(true, () -> WaldTests.contrast(fit, text), refusals).stream())
                        .toList(),
                control.shares(),
                type,
                attempt(type > 0, () -> WaldTests.anova(source, fit, type), refusals)
                        .orElse(List.of()),
                new MeansResult(tables),
                checked,
                checked.map(ModelChecks::notes).orElseGet(() -> ModelChecks.screen(engine.get(), source.model(), fit)));
    }

    private static <T> Optional<T> attempt(boolean wanted, Supplier<T> work, List<InvalidInputException> refusals) {
        try {
            return wanted ? Optional.of(work.get()) : Optional.empty();
        } catch (InvalidInputException e) {
            refusals.add(e);
            return Optional.empty();
        }
    }

    /** Throws what {@link #of} collected, once the rest of the result is out. */
    static void raise(List<InvalidInputException> refusals) {
        if (!refusals.isEmpty()) {
            throw new InvalidInputException(
                    refusals.stream()
                            .map(InvalidInputException::getMessage)
                            .distinct()
                            .collect(Collectors.joining("\n")),
                    refusals.get(0));
        }
    }
}
