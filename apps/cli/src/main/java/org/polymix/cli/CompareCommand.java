package org.polymix.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.LikelihoodEstimate;
import org.polymix.api.model.Model;
import org.polymix.cli.output.Comparison;
import org.polymix.files.options.Option;
import org.polymix.files.options.Option.Kind;
import org.polymix.files.options.Option.Trait;
import org.polymix.files.options.OptionValues;
import org.polymix.formulas.Design;
import org.polymix.formulas.options.EstimationOptions;
import org.polymix.formulas.options.RequestOptions;
import org.polymix.study.Attempt;
import org.polymix.study.Method;
import org.polymix.tables.internal.ReadingOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code polymix compare}. */
@Command(
        customSynopsis = {
            "polymix compare DATA FORMULA --methods A,B [OPTIONS]",
            "       polymix compare MODEL.toml --methods A,B [OPTIONS]"
        },
        description = "Fit one model by several methods, side by side.")
final class CompareCommand extends Action {
    private static final Option METHODS = Option.of(
                    "methods",
                    Kind.LIST,
                    "A,B",
                    "The methods, each with any options of its own, as in 'laplace,agq --points 9'.")
            .with(Trait.REQUIRED, "");
    private static final Option IMPORTANCE =
            Option.flag("importance", "Estimate the true log-likelihood at each solution by sampling.");

    /** A fit quicker than this is timed again, since the first to run also pays for warming the JVM. */
    private static final double QUICK_SECONDS = 1;

    private static final int USUAL_DRAWS = 10_000;

    @Mixin
    final ModelArguments model = new ModelArguments();

    @Override
    List<Option> options() {
        return join(
                ModelArguments.OPTIONS,
                List.of(METHODS, IMPORTANCE, JSON),
                EstimationOptions.ALL,
                List.of(RequestOptions.SEED, Progress.TRACE),
                ReadingOptions.ALL);
    }

    @Override
    int run(Session session) throws IOException {
        if (values.has(EstimationOptions.METHOD)) {
            throw new InvalidInputException("compare takes {methods}, not {method}.");
        }
        ModelArguments.StatedModel stated = model.read(values, session);
        OptionValues requests = stated.fit().requests().overriddenBy(values.only(RequestOptions.ALL));
        Engine engine = session.engine().get();
        List<Method> methods = Method.parse(engine, values.list(METHODS));
        requireOptionsUsed(methods, stated.fit().claimed());
        Design design = Design.of(stated.responses(), () -> engine);
        // Each method keeps only the settings that it reads.
        FitOptions general = EstimationOptions.over(stated.fit().options(), values);
        FitOptions options = requests.has(RequestOptions.SEED)
                ? general.withSetting(RequestOptions.SEED.name(), requests.text(RequestOptions.SEED))
                : general;
        List<Attempt> attempts = attempts(methods, design.model(), options, session);

        Map<String, LikelihoodEstimate> sampled = new HashMap<>();
        int draws = values.count(EstimationOptions.DRAWS).orElse(USUAL_DRAWS);
        for (Attempt attempt : attempts) {
            attempt.fit()
                    .filter(fit -> values.flag(IMPORTANCE) && fit.converged())
                    .ifPresent(fit -> sampled.put(
                            attempt.method(), engine.likelihood(design.model(), fit, draws, Requests.seed(requests))));
        }
        Comparison comparison = new Comparison(design, attempts, sampled);
        if (values.flag(JSON)) {
            Requests none = new Requests(OptionValues.NONE);
            comparison
                    .json(fit -> none.of(design, fit, engine, options, false), session::spell)
                    .writeTo(session.out());
        } else {
            session.out().write(comparison.text());
        }
        session.out().flush();
        session.warn(comparison.warnings());
        session.warn(requests.given().stream()
                .filter(option -> !option.equals(RequestOptions.SEED))
                .map(option -> "The model file's '" + option.key() + "' is for fit, and compare does not use it.")
                .sorted()
                .toList());
        return attempts.stream().allMatch(attempt -> attempt.failure().isEmpty()) ? Exit.DONE : Exit.NOT_CONVERGED;
    }

    /** Refuses a flag that none of the methods reads. */
    private void requireOptionsUsed(List<Method> methods, Set<String> claimed) {
        FitOptions given = EstimationOptions.over(FitOptions.defaults(), values);
        Map<String, String> settings = new HashMap<>(given.settings());
        settings.keySet().removeAll(claimed);
        if (values.flag(IMPORTANCE)) {
            settings.remove(EstimationOptions.DRAWS.name());
        }
        FitOptions asked = given.withSettings(settings);
        List<String> unread = new ArrayList<>(methods.get(0).unread(asked));
        methods.forEach(method -> unread.retainAll(method.unread(asked)));
        if (!unread.isEmpty()) {
            throw new InvalidInputException("None of the methods takes " + unread.get(0) + ". Drop it.");
        }
    }

    private List<Attempt> attempts(List<Method> methods, Model fitted, FitOptions options, Session session) {
        Engine engine = session.engine().get();
        List<Attempt> attempts = new ArrayList<>();
        try (Progress progress = new Progress(session, values.flag(Progress.TRACE))) {
            methods.forEach(method -> attempts.add(method.attempt(engine, fitted, options.withListener(progress))));
            for (int k = 0; k < methods.size(); k++) {
                if (attempts.get(k).seconds() < QUICK_SECONDS) {
                    attempts.set(k, methods.get(k).attempt(engine, fitted, options));
                }
            }
        }
        if (attempts.stream().allMatch(attempt -> attempt.fit().isEmpty())) {
            throw new InvalidInputException(attempts.stream()
                    .flatMap(attempt -> attempt.failure().stream())
                    .distinct()
                    .collect(Collectors.joining(" ")));
        }
        return attempts;
    }
}
