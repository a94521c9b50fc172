package org.polymix.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Adjustment;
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
    @Nullable
    Boolean ml;

    @Option(names = "--reml", description = "Estimate by restricted maximum likelihood, if the method offers it.")
    @Nullable
    Boolean reml;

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

    @Option(
            names = "--df",
            paramLabel = "satterthwaite|kenward-roger",
            description = "The errors and degrees of freedom of a linear model's tests. Default: satterthwaite.")
    @Nullable
    String df;

    @Option(
            names = "--sandwich",
            paramLabel = "cr0|cr2|cr3",
            description = "Give cluster-robust errors. cr2 and cr3 suit few clusters.")
    @Nullable
    String sandwich;

    @Option(names = "--r2", description = "Give the marginal and conditional R2, and the intraclass correlations.")
    @Nullable
    Boolean r2;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of whatever is drawn at random. Default: 1.")
    @Nullable
    Long seed;

    @Option(
            names = "--draws",
            paramLabel = "N",
            description = "The draws of a method that samples, and of compare's --importance.")
    @Nullable
    Integer draws;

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
        FitOptions options = inherited(base, engine);
        options = adjustment(base)
                .map(options::withAdjustment)
                .orElse(options)
                .withShares(r2 == null ? base.shares() : r2);
        if (draws != null) {
            options = options.withSetting("draws", draws.toString());
        }
        options = criterion().map(options::withCriterion).orElse(options);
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

    /** Takes a model file's seed, unless the flag gave one. */
    void inherit(Map<String, List<String>> requests) {
        List<String> stated = requests.get("seed");
        if (seed == null && stated != null) {
            seed = Long.valueOf(stated.get(0));
        }
    }

    /** Gives the seed to the chosen method, if that draws at random. */
    FitOptions seeded(FitOptions options, Supplier<Engine> engine) {
        return seed != null
                        && options.method()
                                .filter(name -> reads(name, "seed", engine))
                                .isPresent()
                ? options.withSetting("seed", seed.toString())
                : options;
    }

    long seed() {
        return seed == null ? 1 : seed;
    }

    /** There are two criteria, so to deny one is to choose the other. */
    private Optional<Criterion> criterion() {
        if (ml != null && ml.equals(reml)) {
            throw new InvalidInputException(
                    ml
                            ? "--ml and --reml exclude each other. Drop one."
                            : "--ml and --reml cannot both be false. Drop one.");
        }
        return Optional.ofNullable(reml)
                .or(() -> Optional.ofNullable(ml).map(chosen -> !chosen))
                .map(restricted -> restricted ? Criterion.REML : Criterion.ML);
    }

    private Optional<Adjustment.Kind> adjustment(FitOptions base) {
        if (df != null && sandwich != null) {
            throw new InvalidInputException(
                    "--df and --sandwich exclude each other, since a sandwich has degrees of freedom of its own. Drop"
                            + " one.");
        }
        if (df != null) {
            return Choices.parse("--df", df, Degrees.class) == Degrees.KENWARD_ROGER
                    ? Optional.of(Adjustment.Kind.KENWARD_ROGER)
                    : Optional.empty();
        }
        return sandwich == null
                ? base.adjustment()
                : Optional.of(Adjustment.Kind.valueOf(
                        Choices.parse("--sandwich", sandwich, Sandwich.class).name()));
    }

    /** A model file's settings were meant for its own method, so another method gets only those that it reads. */
    private FitOptions inherited(FitOptions base, Supplier<Engine> engine) {
        Optional<String> chosen = Optional.ofNullable(method).or(base::method);
        FitOptions options = FitOptions.defaults().withSolver(base.solver()).withAlgebra(base.algebra());
        options = chosen.map(options::withMethod).orElse(options);
        options = base.criterion().map(options::withCriterion).orElse(options);
        for (Map.Entry<String, String> setting : base.settings().entrySet()) {
            if (chosen.equals(base.method()) || reads(chosen.orElseThrow(), setting.getKey(), engine)) {
                options = options.withSetting(setting.getKey(), setting.getValue());
            }
        }
        return options;
    }

    private static boolean reads(String method, String setting, Supplier<Engine> engine) {
        return engine.get().plugin(Approximation.class, method).settings().contains(setting);
    }

    private enum Degrees {
        SATTERTHWAITE,
        KENWARD_ROGER
    }

    private enum Sandwich {
        CR0,
        CR2,
        CR3
    }
}
