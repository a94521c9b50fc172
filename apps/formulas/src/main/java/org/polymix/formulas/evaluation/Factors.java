package org.polymix.formulas.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.polymix.files.Numbers;
import org.polymix.formulas.syntax.Limits;

/** The functions that make factors, or rearrange their levels. */
final class Factors {
    private Factors() {}

    /** Returns a value as a factor. */
    static ExprValue of(ExprValue value) {
        return ExprValue.of(ValueKind.FACTOR, value.perRow(), value.labels())
                .ordered(value.traits().order())
                .coded(value.traits().contrast());
    }

    /** Evaluates {@code factor} or {@code ordered}. A value that is not among the given levels is missing. */
    static ExprValue factor(Invocation call, boolean ordered) {
        ExprValue x = call.value("x");
        boolean wasOrdered = x.traits().contrast().equals(Contrast.ORDERED);
        Optional<Contrast> contrast = call.flag("ordered", ordered || wasOrdered) ? Contrast.ORDERED : Optional.empty();
        if (!call.has("levels") && !call.has("labels") && !call.has("exclude")) {
            return of(x).ordered(x.traits().order().isEmpty() ? List.of() : used(x))
                    .coded(contrast);
        }
        List<String> excluded = call.has("exclude") ? call.list("exclude").texts() : List.of();
        List<String> all = call.has("levels") ? call.list("levels").texts() : call.learnLabels(() -> used(x));
        List<String> levels = all.stream()
                .filter(level -> !level.isEmpty() && !excluded.contains(level))
                .toList();
        if (Set.copyOf(levels).size() < levels.size()) {
            throw call.refuse("'levels' must list each value once.");
        }
        if (!call.has("levels")) {
            call.codes(x, all);
        }
        int[] codes = x.codesIn(levels);
        if (!call.evaluator().isFitted() && Arrays.stream(codes).allMatch(code -> code < 0)) {
            throw call.refuse("no row has any of these levels. The values are: " + Labels.listed(x.levels()));
        }
        return ExprValue.factor(x.perRow(), codes, call.has("labels") ? labels(call, levels.size()) : levels)
                .coded(contrast);
    }

    /** One label for several levels is numbered. */
    private static List<String> labels(Invocation call, int count) {
        List<String> labels = call.list("labels").texts();
        if (labels.size() == count) {
            return labels;
        }
        if (labels.size() != 1) {
            throw call.refuse("there are " + labels.size() + " labels for " + count + " levels. Give one for each.");
        }
        return IntStream.rangeClosed(1, count).mapToObj(k -> labels.get(0) + k).toList();
    }

    private static List<String> used(ExprValue factor) {
        Set<String> present = Set.copyOf(factor.labels().factor().levels());
        return factor.levels().stream().filter(present::contains).toList();
    }

    static ExprValue relevel(Invocation call) {
        ExprValue x = call.evaluator().checked(call.required("x"));
        if (call.evaluator().isFitted()) {
            return of(x);
        }
        List<String> levels = new ArrayList<>(x.levels());
        List<String> reference = chosen(call, "ref", levels);
        if (reference.size() != 1) {
            throw call.refuse("'ref' must be one level.");
        }
        levels.removeAll(reference);
        levels.addAll(0, reference);
        return of(x).ordered(levels).coded(Optional.empty());
    }

    /** Returns the levels that an argument names, or numbers from 1. */
    static List<String> chosen(Invocation call, String parameter, List<String> levels) {
        ExprValue list = call.list(parameter);
        List<String> chosen = new ArrayList<>();
        for (String text : list.texts()) {
            boolean numbered = list.kind() == ValueKind.NUMBER;
            double index = numbered ? Numbers.parse(text) - 1 : levels.indexOf(text);
            if (!(index >= 0 && index < levels.size() && index % 1 == 0)) {
                throw call.refuse(
                        numbered && levels.contains(text)
                                ? "a number counts the levels. Write \"" + text + "\" for the level of that name."
                                : "'" + text + "' is not among the levels: " + Labels.listed(levels));
            }
            chosen.add(levels.get((int) index));
        }
        return chosen;
    }

    /** Returns the combinations of levels, with the first factor varying fastest unless the order is lexical. */
    static ExprValue interaction(Invocation call) {
        String separator = call.text("sep", ".");
        boolean lexical = call.flag("lex.order", false);
        ExprValue crossed = call.rest().stream()
                .map(call.evaluator()::checked)
                .reduce((left, right) -> cross(call, left, right, separator, lexical))
                .orElseThrow();
        return of(crossed).coded(Optional.empty());
    }

    private static ExprValue cross(
            Invocation call, ExprValue left, ExprValue right, String separator, boolean lexical) {
        if (!left.perRow() || !right.perRow()) {
            throw call.refuse("each argument must be a column. Put backquotes around a column's name, not quotes.");
        }
        Labels first = new Labels(left.levels(), call.codes(left, left.levels()), false);
        Labels second = new Labels(right.levels(), call.codes(right, right.levels()), false);
        Labels pairs = lexical ? first.cross(second) : second.cross(first);
        int[] codes = new int[left.size()];
        String[] names = new String[pairs.levels().size()];
        for (int row = 0; row < codes.length; row++) {
            codes[row] = pairs.code(row);
            if (codes[row] >= 0 && names[codes[row]] == null) {
                names[codes[row]] = first.levels().get(first.code(row))
                        + separator
                        + second.levels().get(second.code(row));
            }
        }
        if (Arrays.stream(names).distinct().count() < names.length) {
            throw call.refuse("two combinations would have the same label. Part them by a mark that no level has, as"
                    + " in sep = \"|\".");
        }
        ExprValue factor = ExprValue.factor(true, codes, List.of(names));
        long size = (long) first.levels().size() * second.levels().size();
        if (call.flag("drop", false) || !Limits.VALUES.allows((double) size)) {
            return factor;
        }
        // The combinations that no row has still count among the codes.
        List<String> all = new ArrayList<>();
        for (String slow : (lexical ? first : second).levels()) {
            for (String fast : (lexical ? second : first).levels()) {
                all.add(lexical ? slow + separator + fast : fast + separator + slow);
            }
        }
        return factor.ordered(all.stream().distinct().toList());
    }

    /** Returns the indicators of some levels as numbers: by default, of all but the first. */
    static ExprValue dummy(Invocation call) {
        ExprValue f = call.evaluator().checked(call.required("f"));
        List<String> levels = call.learnLabels(f::levels);
        List<String> kept = call.has("levelsToKeep")
                ? chosen(call, "levelsToKeep", levels)
                : levels.stream().skip(1).toList();
        if (kept.isEmpty() || !f.perRow()) {
            throw call.refuse("it needs a column with at least two levels.");
        }
        Limits.COLUMNS.check(kept.size(), call.call().text());
        int[] codes = call.codes(f, levels);
        double[][] columns = new double[kept.size()][codes.length];
        for (int j = 0; j < columns.length; j++) {
            int level = levels.indexOf(kept.get(j));
            Arrays.setAll(columns[j], row -> codes[row] < 0 ? Double.NaN : Operations.truth(codes[row] == level));
        }
        return ExprValue.basis(columns, kept);
    }
}
