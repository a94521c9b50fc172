package org.polymix.cli;

import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.SolverKind;
import picocli.CommandLine.Option;

/** The options that say how to fit, for every command that fits. */
final class FittingOptions {
    @Option(names = "--method", paramLabel = "NAME",
            description = "The approximation, such as laplace or fe. The default suits the model.")
    @Nullable String method;

    @Option(names = "--ml", description = "Estimate by maximum likelihood.")
    boolean ml;

    @Option(names = "--reml", description = "Estimate by restricted maximum likelihood, if the method offers it.")
    boolean reml;

    @Option(names = "--points", paramLabel = "N", description = "Quadrature points, for a method that has them.")
    @Nullable Integer points;

    @Option(names = "--dispersion", paramLabel = "fixed|estimate",
            description = "Whether to estimate a dispersion, for a method that can.")
    @Nullable String dispersion;

    @Option(names = "--solver", paramLabel = "auto|em",
            description = "Newton steps with EM as a fallback (auto, the default), or plain EM.")
    @Nullable String solver;

    @Option(names = "--threads", paramLabel = "N", description = "The most threads to use. Default: one a core.")
    @Nullable Integer threads;

    @Option(names = "--max-iterations", paramLabel = "N", description = "The most steps to take.")
    @Nullable Integer maxIterations;

    @Option(names = "--trace", description = "List every step on standard error.")
    boolean trace;

    /** Returns the options of a model file or an application, overridden by the flags that were given. */
    FitOptions over(FitOptions base) {
        if (ml && reml) {
            throw new InvalidInputException("--ml and --reml exclude each other. Drop one.");
        }
        FitOptions options = base;
        if (method != null) {
            options = options.withMethod(method);
        }
        if (ml || reml) {
            options = options.withCriterion(ml ? Criterion.ML : Criterion.REML);
        }
        if (points != null) {
            options = options.withSetting("points", points.toString());
        }
        if (dispersion != null) {
            options = options.withSetting("dispersion", dispersion);
        }
        if (solver != null) {
            options = options.withSolver(Choices.parse("--solver", solver, SolverKind.class));
        }
        if (threads != null) {
            options = options.withThreads(threads);
        }
        if (maxIterations != null) {
            options = options.withMaxIterations(maxIterations);
        }
        return options;
    }
}
