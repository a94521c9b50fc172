package org.polymix.formulas.options;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.SolverKind;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Kind;
import org.polymix.files.options.OptionValues;

/** The options that say how to fit. Each is a flag, a key of a model file, and an option of a method in a study. */
public final class EstimationOptions {
    public static final Option METHOD = Option.of(
            "method", Kind.TEXT, "NAME", "The approximation, such as laplace or fe. The default suits the model.");

    public static final Option DRAWS =
            Option.of("draws", Kind.COUNT, "N", "The draws of a method that samples, and of compare's --importance.");

    public static final Option THREADS =
            Option.of("threads", Kind.COUNT, "N", "The most threads to use. Default: one a core.");

    private static final Option ML = Option.flag("ml", "Estimate by maximum likelihood.");
    private static final Option REML =
            Option.flag("reml", "Estimate by restricted maximum likelihood, if the method offers it.");
    private static final Option CRITERION =
            Option.choice("criterion", Criterion.class, "The same as one of those two.");
    private static final Option POINTS =
            Option.of("points", Kind.COUNT, "N", "Quadrature points, for a method that has them.");
    private static final Option DISPERSION = Option.of(
            "dispersion", Kind.TEXT, "fixed|estimate", "Whether to estimate a dispersion, for a method that can.");
    public static final Option SET =
            Option.of("set", Kind.PAIRS, "NAME=VALUE", "A setting that the method, a family or a modifier declares.");
    private static final Option SOLVER = Option.choice(
            "solver", SolverKind.class, "Newton steps with EM as a fallback (auto, the default), or plain EM.");
    private static final Option ALGEBRA = Option.choice(
            "algebra",
            Algebra.class,
            "iterative takes crossed factors of any size, with a small Monte Carlo error. Default: auto.");
    private static final Option DF = Option.of(
            "df",
            Kind.CHOICE,
            "satterthwaite|kenward-roger",
            "The errors and degrees of freedom of a linear model's tests. Default: satterthwaite.");
    private static final Option SANDWICH = Option.of(
            "sandwich", Kind.CHOICE, "cr0|cr2|cr3", "Give cluster-robust errors. cr2 and cr3 suit few clusters.");
    private static final Option R2 =
            Option.flag("r2", "Give the marginal and conditional R2, and the intraclass correlations.");
    private static final Option MAX_ITERATIONS =
            Option.of("max-iterations", Kind.COUNT, "N", "The most steps to take.");

    /** Those that are short for a setting of their name. */
    private static final List<Option> SETTINGS = List.of(POINTS, DISPERSION, DRAWS);

    public static final List<Option> ALL = List.of(
            METHOD,
            ML,
            REML,
            CRITERION,
            POINTS,
            DISPERSION,
            DRAWS,
            SET,
            SOLVER,
            ALGEBRA,
            DF,
            SANDWICH,
            R2,
            THREADS,
            MAX_ITERATIONS);

    private EstimationOptions() {}

    /** Returns some options, changed by those that were given. */
    public static FitOptions over(FitOptions base, OptionValues values) {
        FitOptions options = base;
        options = values.find(METHOD).map(options::withMethod).orElse(options);
        options = criterion(values).map(options::withCriterion).orElse(options);
        options =
                values.choice(SOLVER, SolverKind.class).map(options::withSolver).orElse(options);
        options =
                values.choice(ALGEBRA, Algebra.class).map(options::withAlgebra).orElse(options);
        options = values.count(THREADS).map(options::withThreads).orElse(options);
        options = values.count(MAX_ITERATIONS).map(options::withMaxIterations).orElse(options);
        options = values.has(R2) ? options.withShares(values.flag(R2)) : options;
        Map<String, String> settings = new HashMap<>(base.settings());
        settings.putAll(settings(values));
        return adjusted(options.withSettings(settings), values);
    }

    private static Map<String, String> settings(OptionValues values) {
        List<String> pairs = new ArrayList<>(values.written(SET));
        SETTINGS.forEach(option -> values.find(option).ifPresent(value -> pairs.add(option.name() + "=" + value)));
        return OptionValues.NONE.with(SET, pairs).pairs(SET);
    }

    /** There are two criteria, so to deny one is to choose the other. */
    private static Optional<Criterion> criterion(OptionValues values) {
        Set<Criterion> chosen = new HashSet<>();
        values.choice(CRITERION, Criterion.class).ifPresent(chosen::add);
        if (values.has(ML)) {
            chosen.add(values.flag(ML) ? Criterion.ML : Criterion.REML);
        }
        if (values.has(REML)) {
            chosen.add(values.flag(REML) ? Criterion.REML : Criterion.ML);
        }
        if (chosen.size() > 1) {
            boolean denied = !values.flag(ML) && !values.flag(REML) && !values.has(CRITERION);
            List<Option> given =
                    Stream.of(ML, REML, CRITERION).filter(values::has).toList();
            throw new InvalidInputException(given.get(0) + " and " + given.get(given.size() - 1)
                    + (denied ? " cannot both be false." : " exclude each other.") + " Drop one.");
        }
        return chosen.stream().findFirst();
    }

    private static FitOptions adjusted(FitOptions options, OptionValues values) {
        if (values.has(DF) && values.has(SANDWICH)) {
            throw new InvalidInputException(DF + " and " + SANDWICH
                    + " exclude each other, since a sandwich has degrees of freedom of its own. Drop one.");
        }
        if (values.find(DF).equals(Optional.of("satterthwaite"))) {
            return options.withoutAdjustment();
        }
        return values.choice(values.has(DF) ? DF : SANDWICH, Adjustment.Kind.class)
                .map(options::withAdjustment)
                .orElse(options);
    }
}
