package org.polymix.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.files.Digits;
import org.polymix.files.TextGrid;
import org.polymix.inference.Criteria;
import org.polymix.inference.Estimability;
import org.polymix.inference.WaldTest;
import org.polymix.inference.WaldTests;
import org.polymix.report.internal.Tables;

/** The text form of a result, laid out as lme4's {@code summary} is. */
public final class Summary {
    private static final int LABEL_WIDTH = 8;

    private Summary() {}

    /** Returns the summary, as paragraphs. */
    public static String of(Result result, Inferences inferences) {
        Fit fit = result.fit();
        List<String> parts = new ArrayList<>();
        parts.add(title(fit)
                + result.heading()
                + (fit.adjustment().isEmpty() ? "" : labelled("Errors", Tables.errors(fit))));
        parts.add(likelihood(fit));
        parts.add(VarianceTable.of(fit) + counts(fit));
        parts.add(VarianceTable.parameters(fit));
        parts.add(fit.shares().isEmpty() || fit.random().isEmpty() ? "" : "Share of variance:\n" + Tables.shares(fit));
        parts.add(
                inferences.explained() && !fit.explained().isEmpty()
                        ? "Variance explained:\n" + Tables.explained(fit)
                        : "");
        List<WaldTest> tests = WaldTests.coefficients(fit);
        for (ResponseFit response : fit.responses()) {
            String suffix = fit.responses().size() > 1 ? " of " + response.name() : "";
            parts.add("Fixed effects" + suffix
                    + (response.fixed().isEmpty()
                            ? ": none\n"
                            : ":\n" + Tables.coefficients(fit, tests, response.name())));
            if (!response.familyParameters().isEmpty()) {
                parts.addAll(FamilyTables.of(fit, response, suffix));
            }
        }
        parts.add(inferences.text(fit));
        parts.add(monteCarlo(fit));
        parts.add(diagnostics(fit.diagnostics()));
        parts.add(result.findings());
        parts.add(inferences.notesWith(result).stream()
                .map(note -> "Note: " + note + "\n")
                .collect(Collectors.joining()));
        parts.removeIf(String::isEmpty);
        return String.join("\n", parts);
    }

    /** Returns a line of the heading. */
    static String labelled(String label, String value) {
        return " ".repeat(Math.max(0, LABEL_WIDTH - label.length())) + label + ": " + value + "\n";
    }

    private static boolean isLinear(Fit fit) {
        return fit.residual().size() == fit.responses().size();
    }

    private static String title(Fit fit) {
        StringJoiner method = new StringJoiner(", ").add("method " + fit.method());
        fit.settings().forEach((name, value) -> method.add(name + " " + value));
        if (fit.algebra() == Algebra.ITERATIVE) {
            method.add("iterative algebra");
        }
        return (isLinear(fit) ? "Linear" : "Generalized linear")
                + (fit.random().isEmpty() ? "" : " mixed")
                + " model fit by " + fit.criterion() + " (" + method + ")\n"
                + (fit.converged() ? "" : "NOT CONVERGED: these are the last estimates, not a solution.\n");
    }

    private static String likelihood(Fit fit) {
        boolean restricted = fit.maximized() && fit.criterion() == Criterion.REML;
        return (restricted ? "Restricted log-likelihood: " : "Log-likelihood: ")
                + Digits.fixed(fit.logLik(), 3)
                + (fit.logLikError() > 0 ? " (Monte Carlo error " + Digits.fixed(fit.logLikError(), 3) + ")" : "")
                + (restricted ? " (REML criterion " + Digits.fixed(-2 * fit.logLik(), 1) + ")" : "")
                + (fit.maximized() ? "\n" : " (the Laplace value at the estimates)\n")
                + (Double.isNaN(Criteria.aic(fit))
                        ? ""
                        : "AIC: " + Digits.fixed(Criteria.aic(fit), 1) + "  BIC: " + Digits.fixed(Criteria.bic(fit), 1)
                                + "\n");
    }

    private static String counts(Fit fit) {
        String rows = fit.responses().stream()
                .map(r -> r.observations() + (fit.responses().size() > 1 ? " (" + r.name() + ")" : ""))
                .collect(Collectors.joining(", "));
        String groups = fit.effects().stream()
                .map(effects ->
                        effects.group().name() + ", " + effects.group().levels().size())
                .collect(Collectors.joining("; "));
        return "Number of obs: " + rows + (groups.isEmpty() ? "" : ", groups: " + groups) + "\n";
    }

    /** Returns the families' parameters, with no value for a threshold that is infinite. */
    static List<Estimate> familyParameters(Fit fit) {
        int first = fit.fixed().size();
        return Estimability.estimates(fit)
                .subList(first, first + fit.familyParameters().size());
    }

    private static String diagnostics(Map<String, Double> values) {
        return values.isEmpty()
                ? ""
                : new TextGrid<>(List.copyOf(values.entrySet()))
                        .left("Diagnostic", Map.Entry::getKey)
                        .right("Value", entry -> Digits.alone(entry.getValue()))
                        .toString();
    }

    private static String monteCarlo(Fit fit) {
        return fit.monteCarloErrors().stream().anyMatch(error -> error > 0)
                ? "Monte Carlo errors:\n" + Tables.monteCarlo(fit)
                : "";
    }
}
