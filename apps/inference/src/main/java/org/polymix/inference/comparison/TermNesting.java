package org.polymix.inference.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Bounds;
import org.polymix.inference.fitted.FixedColumns;

/** What the terms and parameters of two fits say of whether one is nested in the other. */
public final class TermNesting {
    private TermNesting() {}

    /** A further modifier can be undone only through a parameter that it brings, and another link cannot be. */
    public static boolean seemsNested(Fit small, Fit large) {
        ToLongFunction<Fit> modifiers = fit -> fit.responses().stream()
                .mapToLong(r -> r.modifications().modifiers().size())
                .sum();
        long added = modifiers.applyAsLong(large) - modifiers.applyAsLong(small);
        return names(large).containsAll(names(small))
                && (added == 0
                        ? settings(large).equals(settings(small))
                        : added <= regressed(large) - regressed(small));
    }

    private static List<Map<String, String>> settings(Fit fit) {
        return fit.responses().stream()
                .map(response -> response.modifications().settings())
                .toList();
    }

    private static long regressed(Fit fit) {
        return fit.responses().stream()
                .mapToLong(r -> r.regressedBounds().size())
                .sum();
    }

    private static List<String> names(Fit fit) {
        List<String> names = new ArrayList<>();
        fit.fixed().forEach(e -> names.add(e.name()));
        fit.random()
                .forEach(block -> block.components()
                        .names()
                        .forEach(c -> names.add(c + "|" + block.name().replaceFirst("\\.\\d+$", ""))));
        for (ResponseFit response : fit.responses()) {
            names.add("link " + response.modifications().link().orElse(""));
            names.addAll(response.modifications().modifiers());
            response.modifications().settings().forEach((name, value) -> names.add(name + " = " + value));
            response.familyParameters().stream()
                    .filter(e -> !e.predictor().isEmpty() && !e.term().equals(FixedColumns.INTERCEPT))
                    .map(Estimate::name)
                    .forEach(names::add);
        }
        return names;
    }

    /** Counts what cannot be negative: variances, and a family's bounded parameters, such as an overdispersion. */
    public static long boundedParameters(Fit fit) {
        return fit.random().stream()
                        .mapToInt(block -> block.components().size())
                        .sum()
                + fit.residual().size()
                + fit.familyParameters().stream()
                        .filter(e -> e.bounds().isBounded())
                        .count()
                + fit.responses().stream()
                        .flatMap(r -> r.regressedBounds().values().stream())
                        .filter(Bounds::isBounded)
                        .count();
    }
}
