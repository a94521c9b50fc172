package org.polymix.engine.assembly;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.FitCancelledException;
import org.polymix.api.InvalidInputException;
import org.polymix.api.PluginException;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Estimand;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Interval;
import org.polymix.api.fit.LikelihoodEstimate;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.SolverKind;
import org.polymix.api.internal.ConfidenceLevel;
import org.polymix.api.model.Model;
import org.polymix.api.model.Modifications;
import org.polymix.api.model.Relatedness;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Plugin;
import org.polymix.dense.Dense;
import org.polymix.dense.Workers;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.precision.LevelPrecision;
import org.polymix.engine.problem.Origins;
import org.polymix.engine.problem.Problem;
import org.polymix.engine.problem.Related;
import org.polymix.engine.result.Adjustments;
import org.polymix.engine.result.ErrorVariances;
import org.polymix.engine.result.FitAssembler;
import org.polymix.engine.result.WarmStart;
import org.polymix.engine.score.WorkingModel;
import org.polymix.engine.solve.FitSolver;
import org.polymix.engine.solve.Profile;
import org.polymix.engine.solve.SearchResult;
import org.polymix.engine.solve.Trace;
import org.polymix.iterative.StalledException;

/** The engine. It holds only the catalog and the kernels; each fit makes its own problem, memory and threads. */
final class AssembledEngine implements Engine {
    private static final int DENSE_EFFECTS = 500;
    private static final int MOST_MOVES = 5;

    private final Catalog catalog;
    private final Dense dense;

    @Inject
    AssembledEngine(Catalog catalog, Dense dense) {
        this.catalog = catalog;
        this.dense = dense;
    }

    @Override
    public Fit fit(Model model, FitOptions options) {
        boolean related =
                model.groups().stream().anyMatch(group -> group.relatedness().isPresent());
        LongSeries series = series(model, options);
        return solve(
                series.model,
                options.withShares(options.shares() || related),
                null,
                (fit, solution) -> series.restore(fit, solution.function().model.kernels()));
    }

    private LongSeries series(Model model, FitOptions options) {
        boolean sparse = options.algebra() != Algebra.ITERATIVE
                && options.method()
                        .map(name -> catalog.named(Approximation.class, name).takesRelatedLevels())
                        .orElse(true);
        return new LongSeries(catalog, model, sparse);
    }

    @Override
    public double[] priorVariances(Fit fit, SparseMatrix ofEffects) {
        try (Workers workers = new Workers(1)) {
            return ErrorVariances.unconditional(fit, ofEffects, new ThreadedKernels(dense, workers));
        } catch (CancellationException e) {
            throw new FitCancelledException();
        }
    }

    @Override
    public UnaryOperator<double[]> correlator(Relatedness relatedness, double[] natural) {
        Related related = new Related(relatedness);
        try {
            // One worker is the calling thread, so there is nothing to close.
            LevelPrecision levelPrecision = LevelPrecision.of(related, new ThreadedKernels(dense, new Workers(1)))
                    .at(related.parameters(natural));
            return normals -> {
                synchronized (levelPrecision) {
                    return levelPrecision.correlated(normals);
                }
            };
        } catch (InfeasibleException e) {
            throw new InvalidInputException("The effects cannot be drawn: " + e.getMessage() + ".", e);
        }
    }

    @Override
    public List<Interval> profile(Model model, FitOptions options, List<Estimand> estimands, double level) {
        ConfidenceLevel.require(level);
        if (options.algebra() == Algebra.ITERATIVE) {
            throw new InvalidInputException(
                    "A profile needs the exact likelihood, which iterative algebra only estimates. Use {algebra ="
                            + " direct}, or the Wald intervals, which are close in a model this large.");
        }
        // Only the stated model has the entries of a long series' matrix.
        Model fitted = estimands.stream()
                        .allMatch(estimand -> estimand.kind() != Estimand.Kind.CORRELATION && estimand.first() == 0)
                ? series(model, options).model
                : model;
        double[] start = null;
        for (int moves = 0; moves < MOST_MOVES; moves++) {
            try {
                return solve(
                        fitted,
                        options.withCurvature(false)
                                .withAlgebra(Algebra.DIRECT)
                                .withSolver(moves == 0 ? options.solver() : SolverKind.AUTO),
                        start,
                        (fit, solution) -> Profiles.of(fit, solution, estimands, level, options.listener()));
            } catch (Profile.HigherPoint e) {
                start = e.parameters;
                options.listener()
                        .notice("A profile found a higher peak of the likelihood than the fit's. The intervals, and"
                                + " the estimates beside them, are those of the higher peak.");
            }
        }
        throw new InvalidInputException(
                "The profiles keep finding higher points of the likelihood, so it seems to have no maximum. Simplify"
                        + " the random terms.");
    }

    @Override
    public double[] errorVariances(Fit fit, SparseMatrix ofEstimates, SparseMatrix ofEffects) {
        try (Workers workers = new Workers(1)) {
            return ErrorVariances.of(fit, ofEstimates, ofEffects, new ThreadedKernels(dense, workers));
        } catch (StalledException e) {
            throw new InvalidInputException(
                    "The errors of these predictions cannot be found: " + e.getMessage() + ".", e);
        } catch (CancellationException e) {
            throw new FitCancelledException();
        }
    }

    @Override
    public LikelihoodEstimate likelihood(Model model, Fit fit, int draws, long seed) {
        if (draws < 2) {
            throw new InvalidInputException("Importance sampling needs at least 2 draws, not " + draws + ".");
        }
        FitOptions options = FitOptions.repeating(fit).withThreads(1).withAlgebra(Algebra.DIRECT);
        return withWorkingModel(
                new MethodChoice(catalog, series(model, options).model, options),
                options,
                UnaryOperator.identity(),
                prepared -> prepared.sampleLikelihood(parametersOf(fit, prepared, options), draws, seed));
    }

    @Override
    public List<Matrix> drawEffects(Model model, Fit fit, long seed) {
        if (fit.algebra() == Algebra.ITERATIVE || model.groups().isEmpty()) {
            return fit.effects().stream().map(Effects::values).toList();
        }
        FitOptions options = FitOptions.repeating(fit).withAlgebra(Algebra.DIRECT);
        List<double[]> drawn = withWorkingModel(
                new MethodChoice(catalog, series(model, options).model, options),
                options,
                UnaryOperator.identity(),
                prepared -> prepared.drawEffects(parametersOf(fit, prepared, options), seed));
        return IntStream.range(0, drawn.size())
                .mapToObj(g -> Matrix.of(
                        model.groups().get(g).levels().size(),
                        model.groups().get(g).components().size(),
                        drawn.get(g)))
                .toList();
    }

    @Override
    public String version() {
        return Release.VERSION;
    }

    /** Fits a model, and lends the solution while its working model is still open. */
    private <T> T solve(
            Model model, FitOptions options, double @Nullable [] from, BiFunction<Fit, SearchResult, T> use) {
        long start = System.nanoTime();
        MethodChoice choice = new MethodChoice(catalog, model, options);
        return withWorkingModel(
                choice, options, family -> choice.method.workingFamily(family, choice.task), prepared -> {
                    double[] given = from != null
                            ? from
                            : options.start()
                                    .map(fit -> parametersOf(fit, prepared, options))
                                    .orElse(null);
                    Optional<Adjustments> adjustments =
                            options.adjustment().map(kind -> new Adjustments(prepared.problem, kind));
                    Trace trace = new Trace(options.listener());
                    SearchResult solution = FitSolver.run(prepared, choice, options, trace, choice.chain(), given);
                    FitAssembler assembler = new FitAssembler(choice.method, solution, options, adjustments);
                    assembler.note(catalog.notes(model, choice.chain()));
                    assembler.note(choice.notes());
                    return use.apply(assembler.finish(trace, start), solution);
                });
    }

    private static double[] parametersOf(Fit fit, WorkingModel prepared, FitOptions options) {
        return WarmStart.from(fit, prepared.layout, FitSolver.coldStart(prepared, options));
    }

    /** Opens a working model for some work, and turns what goes wrong into the exceptions of the API. */
    private <T> T withWorkingModel(
            MethodChoice choice, FitOptions options, UnaryOperator<Family> working, Function<WorkingModel, T> work) {
        if (mayBeDense(choice.task.model())) {
            dense.warmUp();
        }
        try (Workers workers = new Workers(options.threads())) {
            Problem problem = Problem.of(choice.task, working, name -> catalog.named(CovarianceStructure.class, name));
            return work.apply(new WorkingModel(
                    problem, choice.algebra(), new ThreadedKernels(dense, workers), options.listener()));
        } catch (CancellationException e) {
            throw new FitCancelledException();
        } catch (InfeasibleException e) {
            String message = "The model cannot be evaluated: " + e.getMessage() + ".";
            throw e.isPluginsFault()
                    ? new PluginException(message, e)
                    : new InvalidInputException(
                            message + " "
                                    + e.advice()
                                            .orElse("Check for extreme values, offsets or weights, or simplify the"
                                                    + " model."),
                            e);
        } catch (RuntimeException | LinkageError e) {
            throw blamed(e, choice);
        }
    }

    /** The kernels take a while to compile, which is best spent while a model that will need them is analysed. */
    private static boolean mayBeDense(Model model) {
        return model.groups().stream()
                        .filter(group -> group.size() >= DENSE_EFFECTS)
                        .count()
                > 1;
    }

    /** Passes a failure on as it is, unless it came out of a family or the method. */
    private static RuntimeException blamed(Throwable thrown, MethodChoice choice) {
        for (StackTraceElement frame : thrown.getStackTrace()) {
            for (Plugin plugin : Stream.concat(choice.task.families().stream(), Stream.of(choice.method))
                    .toList()) {
                if (frame.getClassName().startsWith(plugin.getClass().getName())) {
                    return Origins.blame(plugin instanceof Family ? "family" : "method", plugin, thrown);
                }
            }
            if (frame.getClassName().startsWith(Trace.class.getName())) {
                break;
            }
        }
        if (thrown instanceof Error error) {
            throw error;
        }
        return (RuntimeException) thrown;
    }

    @Override
    public String origin(Plugin plugin) {
        return Origins.jar(plugin.getClass());
    }

    @Override
    public List<String> pluginFaults() {
        return catalog.faults();
    }

    @Override
    public <T extends Plugin> List<T> plugins(Class<T> point) {
        return catalog.all(point);
    }

    @Override
    public <T extends Plugin> T plugin(Class<T> point, String name) {
        return catalog.named(point, name);
    }

    @Override
    public Family family(String name, Modifications modifications) {
        return catalog.family(name, modifications);
    }

    @Override
    public String kernels() {
        return dense.description();
    }
}
