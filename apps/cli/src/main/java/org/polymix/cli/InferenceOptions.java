package org.polymix.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.polymix.api.Engine;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.cli.output.Inferences;
import org.polymix.cli.output.Result;
import org.polymix.inference.Intervals;
import org.polymix.inference.WaldTests;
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

    Inferences of(Result result, Supplier<Engine> engine, FitOptions control) {
        Fit fit = result.fit();
        return new Inferences(
                level,
                Intervals.wald(fit, level),
                profile && fit.converged()
                        ? Intervals.profile(engine.get(), result.source().model(), fit, level, control)
                        : List.of(),
                terms ? WaldTests.terms(result.source(), fit) : List.of(),
                contrasts.stream().map(text -> WaldTests.contrast(fit, text)).toList(),
                control.shares());
    }
}
