package org.polymix.formulas.coding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.formulas.evaluation.Contrast;
import org.polymix.formulas.evaluation.Evaluated;
import org.polymix.formulas.evaluation.ExprEvaluator;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.evaluation.ValueKind;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.syntax.Limits;
import org.polymix.formulas.syntax.Terms;
import org.polymix.formulas.syntax.UniqueNames;
import org.polymix.tables.internal.Coder;

/**
 * How terms become columns, with contrasts as in R's {@code model.matrix}. {@link RowCoder} applies it.
 *
 * @param terms each term's variables; the intercept is the term with none
 * @param names the names of all columns
 */
public record MatrixCoding(List<List<Part>> terms, List<String> names) {
    static final String INTERCEPT = "(Intercept)";

    /**
     * One variable in one term.
     *
     * @param variable the expression
     * @param levels a factor's levels, or none for a numeric variable
     * @param width the number of columns: one less than of levels if the first is the reference
     * @param contrast the coding of a factor's columns, unless they indicate its last levels
     */
    public record Part(Expr variable, List<String> levels, int width, Optional<Contrast> contrast) {
        boolean isFactor() {
            return !levels.isEmpty();
        }

        /** Tells whether a row has at most one entry, which is 1. */
        boolean isIndicator() {
            return isFactor() && contrast.isEmpty();
        }

        /** Returns a factor's columns at one level. */
        private double[] at(int level) {
            return contrast.map(c -> Stream.of(c.columns(levels, width, new int[] {level}))
                            .mapToDouble(column -> column[0]))
                    .orElseGet(() -> IntStream.range(levels.size() - width, levels.size())
                            .mapToDouble(k -> k == level ? 1 : 0))
                    .toArray();
        }

        private List<String> names(ModelFrame frame) {
            List<String> suffixes =
                    isFactor() ? List.of() : frame.evaluator().traits(variable).suffixes();
            String text = Evaluated.label(variable);
            List<String> names = new ArrayList<>();
            for (int column = 0; column < width; column++) {
                if (contrast.isPresent()) {
                    names.add(text + contrast.get().suffix(levels, column));
                } else if (isFactor()) {
                    names.add(text + levels.get(levels.size() - width + column));
                } else {
                    names.add(width == 1 ? text : text + suffixes.get(column));
                }
            }
            return names;
        }
    }

    /**
     * Learns the levels and contrasts from the rows of a frame.
     *
     * @param allFactors whether numeric variables are factors too
     */
    static MatrixCoding learn(Terms terms, ModelFrame frame, boolean allFactors) {
        Map<String, Part> whole = new HashMap<>();
        List<List<Part>> coded = new ArrayList<>();
        List<Set<String>> earlier = new ArrayList<>();
        List<String> names = new ArrayList<>();
        if (terms.intercept()) {
            coded.add(List.of());
            names.add(INTERCEPT);
        }
        boolean constantSpanned = terms.intercept();
        for (List<Expr> term : terms.terms()) {
            Set<String> variables = term.stream().map(Expr::text).collect(Collectors.toSet());
            List<Part> parts = new ArrayList<>();
            for (Expr variable : term) {
                Part part = whole.computeIfAbsent(
                        variable.text(), key -> whole(Evaluated.of(variable, frame.table()), frame, allFactors));
                // Without an intercept, the first factor keeps all its levels in its place.
                boolean contrasts = part.isFactor() && constantSpanned && hasMargin(variables, variable, earlier);
                constantSpanned |= part.isFactor();
                parts.add(contrasts ? contrast(part, frame) : part);
            }
            earlier.add(variables);
            coded.add(List.copyOf(parts));
            names.addAll(names(parts, names.size(), frame));
        }
        return new MatrixCoding(List.copyOf(coded), UniqueNames.of(names));
    }

    public List<Coder.Term> described() {
        List<Coder.Term> all = new ArrayList<>();
        int first = 0;
        for (List<Part> term : terms) {
            int width = term.stream().mapToInt(Part::width).reduce(1, (a, b) -> a * b);
            all.add(new Coder.Term(
                    label(term),
                    term.stream()
                            .map(part -> new Coder.Variable(
                                    Evaluated.label(part.variable()),
                                    part.levels().size(),
                                    part.width(),
                                    part::at))
                            .toList(),
                    names.subList(first, first + width)));
            first += width;
        }
        return all;
    }

    static String label(List<Part> term) {
        return term.stream().map(part -> Evaluated.label(part.variable())).collect(Collectors.joining(":"));
    }

    private static Part whole(Expr variable, ModelFrame frame, boolean allFactors) {
        ValueKind kind = frame.checkedKind(variable);
        if (kind == ValueKind.NUMBER
                && (!allFactors
                        || !frame.evaluator().traits(variable).suffixes().isEmpty())) {
            return new Part(variable, List.of(), frame.columns(variable).length, Optional.empty());
        }
        List<String> levels = kind == ValueKind.LOGICAL
                ? List.of("FALSE", "TRUE")
                : frame.labels(variable).levels();
        return new Part(variable, levels, levels.size(), Optional.empty());
    }

    /** A factor needs no column for its first level if an earlier term holds the rest of this one. */
    private static boolean hasMargin(Set<String> term, Expr variable, List<Set<String>> earlier) {
        Set<String> rest = new HashSet<>(term);
        rest.remove(variable.text());
        return rest.isEmpty() || earlier.stream().anyMatch(other -> other.containsAll(rest));
    }

    private static Part contrast(Part part, ModelFrame frame) {
        if (part.width() == 1) {
            throw new InvalidInputException(
                    "The factor '" + ExprEvaluator.core(part.variable()).title() + "' has only the level '"
                            + part.levels().get(0) + "' in the rows used, so it has no effect to estimate. Remove it.");
        }
        Optional<Contrast> contrast = frame.evaluator()
                .traits(part.variable())
                .contrast()
                .or(() -> Evaluated.contrast(part.variable(), frame.table()));
        int width =
                contrast.isPresent() ? Math.min(part.width() - 1, contrast.get().most()) : part.width() - 1;
        return new Part(part.variable(), part.levels(), width, contrast);
    }

    /** The first variable varies fastest. */
    private static List<String> names(List<Part> term, int before, ModelFrame frame) {
        double width = term.stream().mapToDouble(Part::width).reduce(1, (a, b) -> a * b);
        if (!Limits.COLUMNS.allows(before + width)) {
            throw Limits.COLUMNS.refuse(
                    "With the term " + label(term) + ", the design",
                    "A factor with many levels belongs right of a bar, as in (1 | g).");
        }
        List<String> names = term.get(0).names(frame);
        for (Part part : term.subList(1, term.size())) {
            List<String> longer = new ArrayList<>();
            for (String last : part.names(frame)) {
                names.forEach(name -> longer.add(name + ":" + last));
            }
            names = longer;
        }
        return names;
    }
}
