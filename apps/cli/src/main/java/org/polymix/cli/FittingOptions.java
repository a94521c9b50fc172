package org.polymix.cli;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.SolverKind;
import org.polymix.api.spi.Approximation;
import picocli.CommandLine.Option;

/** The options that say how to fit, for every command that fits. */
final class FittingOptions {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "The approximation, such as laplace or fe. The default suits the model.")
    @Nullable
    String method;

    @Option(names = "--ml", description = "Estimate by maximum likelihood.")
    boolean ml;

    @Option(names = "--reml", description = "Estimate by restricted maximum likelihood, if the method offers it.")
    boolean reml;

    @Option(names = "--points", paramLabel = "N", description = "Quadrature points, for a method that has them.")
    @Nullable
    Integer points;

    @Option(
            names = "--dispersion",
            paramLabel = "fixed|estimate",
            description = "Whether to estimate a dispersion, for a method that can.")
    @Nullable
    String dispersion;

    @Option(
            names = "--solver",
            paramLabel = "auto|em",
            description = "Newton steps with EM as a fallback (auto, the default), or plain EM.")
    @Nullable
    String solver;

    @Option(
            names = "--algebra",
            paramLabel = "auto|direct|iterative",
            description = "iterative takes crossed factors of any size, with a small Monte Carlo error. Default: auto.")
    @Nullable
    String algebra;

    @Option(names = "--threads", paramLabel = "N", description = "The most threads to use. Default: one a core.")
    @Nullable
    Integer threads;

    @Option(names = "--max-iterations", paramLabel = "N", description = "The most steps to take.")
    @Nullable
    Integer maxIterations;

    @Option(names = "--trace", description = "List every step on standard error.")
    boolean trace;

    /** Returns the options of a model file or an application, overridden by the flags that were given. */
    FitOptions over(FitOptions base, Supplier<Engine> engine) {
        if (ml && reml) {
            throw new InvalidInputException("--ml and --reml exclude each other. Drop one.");
        }
        FitOptions options = method == null ? base : withMethod(base, method, engine);
        if (ml || reml) {
            options = options.withCriterion(ml ? Criterion.ML : Criterion.REML);
        }
        if (points != null) {
            options = options.withSetting("points", points.toString());
        }
        if (dispersion != null) {
            options = options.withSetting("dispersion", dispersion);
        }
        if (algebra != null) {
            options = options.withAlgebra(Choices.parse("--algebra", algebra, Algebra.class));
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

    /** A model file's settings were meant for its own method, so another method gets only those that it reads. */
    private static FitOptions withMethod(FitOptions base, String name, Supplier<Engine> engine) {
        if (base.settings().isEmpty() || base.method().equals(Optional.of(name))) {
            return base.withMethod(name);
        }
        FitOptions bare =
                FitOptions.defaults().withMethod(name).withSolver(base.solver()).withAlgebra(base.algebra());
        FitOptions options = base.criterion().map(bare::withCriterion).orElse(bare);
        for (String setting : engine.get().plugin(Approximation.class, name).settings()) {
            String value = base.settings().get(setting);
            options = value == null ? options : options.withSetting(setting, value);
        }
        return options;
    }
}
