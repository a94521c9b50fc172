package org.polymix.cli.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.LikelihoodEstimate;
import org.polymix.files.Digits;
import org.polymix.files.Json;
import org.polymix.files.ResultTable;
import org.polymix.formulas.Design;
import org.polymix.inference.Estimability;
import org.polymix.report.internal.Wording;
import org.polymix.study.Attempt;

/** Several methods' fits of one model, with the sampled likelihoods by method if there are any. */
public record Comparison(Design design, List<Attempt> attempts, Map<String, LikelihoodEstimate> sampled) {
    public String text() {
        List<List<String>> names = attempts.stream()
                .flatMap(attempt -> attempt.fit().stream())
                .flatMap(fit -> fit.estimates().stream())
                .map(e -> List.of(e.owner(), e.name()))
                .distinct()
                .toList();
        ResultTable<List<String>> estimates =
                new ResultTable<>(names).left("Of", name -> name.get(0)).left("Name", name -> name.get(1));
        for (Attempt attempt : fitted()) {
            Fit fit = attempt.fit().orElseThrow();
            estimates = estimates.right(
                    attempt.method() + (fit.converged() ? "" : " (not converged)"), name -> withError(fit, name));
        }
        ResultTable<Attempt> methods = new ResultTable<>(attempts)
                .left("Method", Attempt::method)
                .left("Status", Attempt::status)
                .left(
                        "Criterion",
                        attempt ->
                                attempt.fit().map(fit -> fit.criterion().name()).orElse(""))
                .fixed("Seconds", Attempt::seconds, 3)
                .fixed(
                        "Own logLik",
                        attempt -> attempt.fit()
                                .filter(Fit::maximized)
                                .map(Fit::logLik)
                                .orElse(Double.NaN),
                        3);
        if (!sampled.isEmpty()) {
            methods = methods.fixed(
                            "True logLik",
                            attempt -> sampled(attempt)
                                    .map(LikelihoodEstimate::value)
                                    .orElse(Double.NaN),
                            3)
                    .fixed(
                            "MC error",
                            attempt -> sampled(attempt)
                                    .map(LikelihoodEstimate::standardError)
                                    .orElse(Double.NaN),
                            3)
                    .right(
                            "Effective draws",
                            attempt ->
                                    sampled(attempt).map(Comparison::effective).orElse("NA"));
        }
        return "Estimates, with standard errors:\n" + estimates + "\n"
                + reference().map(this::distances).orElse("") + methods;
    }

    private List<Attempt> fitted() {
        return attempts.stream().filter(attempt -> attempt.fit().isPresent()).toList();
    }

    private static String withError(Fit fit, List<String> name) {
        return Estimability.estimates(fit).stream()
                .filter(e -> List.of(e.owner(), e.name()).equals(name))
                .map(e -> Wording.estimate(e.value())
                        + (Double.isNaN(e.value()) ? "" : " (" + Digits.alone(e.standardError()) + ")"))
                .findFirst()
                .orElse("");
    }

    /** Returns the first fit that has no error of approximation, only one of Monte Carlo. */
    private Optional<Attempt> reference() {
        return attempts.stream()
                .filter(attempt -> attempt.fit()
                        .filter(fit ->
                                fit.converged() && !fit.monteCarloErrors().isEmpty())
                        .isPresent())
                .findFirst();
    }

    private String distances(Attempt reference) {
        Fit exact = reference.fit().orElseThrow();
        ResultTable<Estimate> grid =
                new ResultTable<>(exact.estimates()).left("Of", Estimate::owner).left("Name", Estimate::name);
        for (Attempt attempt : fitted()) {
            grid = grid.fixed(
                            attempt.method(), estimate -> distance(attempt.fit().orElseThrow(), estimate), 2)
                    .printedIf(!attempt.equals(reference));
        }
        return "Distance from " + reference.method() + ", in its standard errors:\n" + grid + "\n";
    }

    private static double distance(Fit fit, Estimate from) {
        return fit.estimates().stream()
                .filter(e -> e.owner().equals(from.owner()) && e.name().equals(from.name()))
                .mapToDouble(e -> (e.value() - from.value()) / from.standardError())
                .findFirst()
                .orElse(Double.NaN);
    }

    private List<Json> distancesOf(Fit fit) {
        return reference().flatMap(Attempt::fit).map(Fit::estimates).orElse(List.of()).stream()
                .map(e -> new Json().put("of", e.owner()).put("name", e.name()).put("distance", distance(fit, e)))
                .toList();
    }

    public Json json(Function<Fit, Inferences> plain, UnaryOperator<String> spelling) {
        List<Json> fits = new ArrayList<>();
        for (Attempt attempt : attempts) {
            Json json = attempt.fit()
                    .map(fit -> FitJson.of(new Output(
                                    new FormulaResult(design, fit), plain.apply(fit), attempt.seconds(), spelling))
                            .put("distances", distancesOf(fit)))
                    .orElseGet(() -> new Json()
                            .put("method", attempt.method())
                            .put("converged", false)
                            .put("error", spelling.apply(attempt.failure().orElseThrow())));
            sampled(attempt)
                    .ifPresent(found -> json.put(
                            "importance",
                            new Json()
                                    .put("logLik", found.value())
                                    .put("se", found.standardError())
                                    .put("effectiveSize", found.effectiveSize())
                                    .put("reliable", found.isReliable())));
            fits.add(json.put("label", attempt.method()));
        }
        return new Json()
                .put("format", 1)
                .put("fits", fits)
                .put("warnings", warnings().stream().map(spelling).toList());
    }

    /** Says each thing once, with the methods that it concerns. */
    public List<String> warnings() {
        Map<String, StringJoiner> said = new LinkedHashMap<>();
        for (Attempt attempt : attempts) {
            List<String> own = new ArrayList<>(attempt.fit()
                    .map(Fit::warnings)
                    .orElseGet(() -> attempt.failure().stream().toList()));
            if (sampled(attempt).filter(found -> !found.isReliable()).isPresent()) {
                own.add("The effective sample size is too small to trust the sampled likelihood or its error. More"
                        + " {draws} may help, unless the crossed effects are many.");
            }
            own.forEach(text ->
                    said.computeIfAbsent(text, key -> new StringJoiner(", ")).add(attempt.method()));
        }
        return said.entrySet().stream()
                .map(entry -> entry.getValue() + ": " + entry.getKey())
                .toList();
    }

    private Optional<LikelihoodEstimate> sampled(Attempt attempt) {
        return Optional.ofNullable(sampled.get(attempt.method()));
    }

    private static String effective(LikelihoodEstimate found) {
        return Double.isInfinite(found.effectiveSize())
                ? "exact"
                : Digits.fixed(found.effectiveSize(), 0) + (found.isReliable() ? "" : ", too few");
    }
}
