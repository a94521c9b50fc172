package org.polymix.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.apache.commons.math3.special.Erf;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;

/** The text form of a result, laid out as lme4's {@code summary} is. */
public final class Summary {
    private static final int LABEL_WIDTH = 8;

    private Summary() {}

    /** Returns the summary, as paragraphs. */
    public static String of(Result result) {
        Fit fit = result.fit();
        List<String> parts = new ArrayList<>();
        parts.add(title(fit) + result.heading());
        parts.add(likelihood(fit));
        parts.add(VarianceTable.of(fit) + counts(fit));
        parts.add(VarianceTable.parameters(fit));
        for (ResponseFit response : fit.responses()) {
            String suffix = fit.responses().size() > 1 ? " of " + response.name() : "";
            parts.add(fixedEffects(response.fixed(), suffix, isLinear(fit)));
            if (!response.familyParameters().isEmpty()) {
                parts.add("Family parameters" + suffix + ":\n" + estimates(response.familyParameters()));
            }
        }
        parts.add(diagnostics(fit.diagnostics()));
        parts.add(result.findings());
        parts.add(result.notes().stream().map(note -> "Note: " + note + "\n").collect(Collectors.joining()));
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
        return (isLinear(fit) ? "Linear" : "Generalized linear")
                + (fit.random().isEmpty() ? "" : " mixed")
                + " model fit by " + fit.criterion() + " (" + method + ")\n"
                + (fit.converged() ? "" : "NOT CONVERGED: these are the last estimates, not a solution.\n");
    }

    private static String likelihood(Fit fit) {
        boolean restricted = fit.maximized() && fit.criterion() == Criterion.REML;
        return (restricted ? "Restricted log-likelihood: " : "Log-likelihood: ")
                + Digits.fixed(fit.logLik(), 3)
                + (restricted ? " (REML criterion " + Digits.fixed(-2 * fit.logLik(), 1) + ")" : "")
                + (fit.maximized() ? "\n" : " (the Laplace value at the estimates)\n");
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

    /** A linear model's ratios are not normal in small samples, so like lme4 this gives them no p-value. */
    private static String fixedEffects(List<Estimate> fixed, String suffix, boolean linear) {
        if (fixed.isEmpty()) {
            return "Fixed effects" + suffix + ": none\n";
        }
        List<Double> ratios =
                fixed.stream().map(e -> e.value() / e.standardError()).toList();
        TextTable table = estimates(fixed)
                .right(
                        linear ? "t value" : "z value",
                        ratios.stream().map(z -> Digits.fixed(z, 3)).toList());
        if (!linear) {
            table.right(
                    "Pr(>|z|)",
                    ratios.stream().map(z -> Digits.probability(twoTails(z))).toList());
        }
        return "Fixed effects" + suffix + ":\n" + table;
    }

    private static double twoTails(double z) {
        return Double.isFinite(z) ? Erf.erfc(Math.abs(z) / Math.sqrt(2)) : Double.NaN;
    }

    private static TextTable estimates(List<Estimate> estimates) {
        return new TextTable()
                .left("", estimates.stream().map(Estimate::name).toList())
                .numbers("Estimate", estimates, Estimate::value)
                .numbers("Std. Error", estimates, Estimate::standardError);
    }

    private static String diagnostics(Map<String, Double> values) {
        return values.isEmpty()
                ? ""
                : new TextTable()
                        .left("Diagnostic", List.copyOf(values.keySet()))
                        .numbers("Value", List.copyOf(values.values()), Double::doubleValue)
                        .toString();
    }
}
