package org.polymix.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Fit;
import org.polymix.files.Digits;
import org.polymix.files.ResultTable;
import org.polymix.inference.Criteria;
import org.polymix.report.internal.Wording;

/** The text form of a result, laid out as lme4's {@code summary} is. */
public final class Summary {
    private static final int LABEL_WIDTH = 8;

    private Summary() {}

    /** Returns the summary, as paragraphs. */
    public static String of(Output output) {
        Fit fit = output.result().fit();
        List<String> parts = new ArrayList<>();
        parts.add(title(fit)
                + output.result().heading()
                + fit.adjustment()
                        .map(found -> labelled("Errors", Wording.errors(found)))
                        .orElse(""));
        parts.add(likelihood(fit));
        parts.add(VarianceTable.of(fit) + counts(fit));
        parts.add(VarianceTable.parameters(fit));
        parts.add(fit.fixed().isEmpty() ? "Fixed effects: none\n" : "");
        parts.add(ResultTable.text(output.tables(), output.spelling()));
        parts.add(output.notes().stream().map(note -> "Note: " + note + "\n").collect(Collectors.joining()));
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
}
