package org.polymix.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.LikelihoodEstimate;
import org.polymix.cli.output.Comparison;
import org.polymix.formulas.Design;
import org.polymix.study.Attempt;
import org.polymix.study.Method;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code polymix compare}. */
@Command(
        customSynopsis = {
            "polymix compare DATA FORMULA --methods A,B [OPTIONS]",
            "       polymix compare MODEL.toml --methods A,B [OPTIONS]"
        },
        description = "Fit one model by several methods, side by side.")
final class CompareCommand extends Action {
    /** A fit quicker than this is timed again, since the first to run also pays for warming the JVM. */
    private static final double QUICK_SECONDS = 1;

    private static final int USUAL_DRAWS = 10_000;

    @Mixin
    final ModelArguments model = new ModelArguments();

    @Option(
            names = "--methods",
            required = true,
            split = ",",
            paramLabel = "METHOD",
            description = "The methods, each with any options of its own, as in 'laplace,agq --points 9'.")
    List<String> methods = new ArrayList<>();

    @Option(names = "--importance", description = "Estimate the true log-likelihood at each solution by sampling.")
    boolean importance;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Mixin
    final FittingOptions fitting = new FittingOptions();

    @Mixin
    final ReadingOptions reading = new ReadingOptions();

    @Override
    int run(Session session) throws IOException {
        if (fitting.method != null) {
            throw new InvalidInputException("compare takes --methods, not --method.");
        }
        ModelArguments.StatedModel stated = model.read(reading, session.host());
        fitting.inherit(stated.requests());
        Engine engine = session.engine().get();
        List<Method> chosen = Method.parse(engine, methods);
        Design design = Design.of(stated.responses(), () -> engine);
        List<Attempt> attempts = new ArrayList<>();
        try (Progress progress = new Progress(session, fitting.trace)) {
            FitOptions general = fitting.over(stated.options(), session.engine());
            // Each method keeps only the settings that it reads.
            FitOptions options = fitting.seed == null ? general : general.withSetting("seed", fitting.seed.toString());
            chosen.forEach(
                    method -> attempts.add(method.attempt(engine, design.model(), options.withListener(progress))));
            for (int k = 0; k < chosen.size(); k++) {
                if (attempts.get(k).seconds() < QUICK_SECONDS) {
                    attempts.set(k, chosen.get(k).attempt(engine, design.model(), options));
                }
            }
        }
        if (attempts.stream().allMatch(attempt -> attempt.fit().isEmpty())) {
            throw new InvalidInputException(attempts.stream()
                    .flatMap(attempt -> attempt.failure().stream())
                    .distinct()
                    .collect(Collectors.joining(" ")));
        }
        Map<String, LikelihoodEstimate> sampled = new HashMap<>();
        int draws = fitting.draws == null ? USUAL_DRAWS : fitting.draws;
        for (Attempt attempt : importance ? attempts : List.<Attempt>of()) {
            attempt.fit()
                    .filter(Fit::converged)
                    .ifPresent(fit -> sampled.put(
                            attempt.method(), engine.likelihood(design.model(), fit, draws, fitting.seed())));
        }
        Comparison comparison = new Comparison(design, attempts, sampled);
        if (json) {
            comparison.json().writeTo(session.out());
        } else {
            session.out().write(comparison.text());
        }
        session.out().flush();
        session.warn(comparison.warnings());
        return attempts.stream().allMatch(attempt -> attempt.failure().isEmpty()) ? Exit.DONE : Exit.NOT_CONVERGED;
    }
}
