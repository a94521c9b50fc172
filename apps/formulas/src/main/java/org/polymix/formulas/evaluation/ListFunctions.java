package org.polymix.formulas.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Numbers;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.syntax.Limits;
import org.polymix.tables.Column;

/** The functions that list values, or choose among them. */
final class ListFunctions {
    /** The share of a step by which rounding may leave the end of a sequence short. */
    private static final double SLACK = 1e-10;

    private ListFunctions() {}

    /** Evaluates {@code c(...)}. One label makes labels of all. */
    static ExprValue join(Invocation call) {
        List<ExprValue> parts = new ArrayList<>();
        for (Expr part : call.rest()) {
            ExprEvaluator evaluator = call.evaluator();
            if (evaluator.column(part).isPresent() || evaluator.vector(part).perRow()) {
                throw call.refuse("list the values, with quotes around labels, as in c(\"a\", \"b\").");
            }
            parts.add(evaluator.vector(part));
        }
        Limits.VALUES.check(parts.stream().mapToDouble(ExprValue::size).sum(), "A list");
        if (parts.stream().anyMatch(ExprValue::isText)) {
            String[] texts =
                    parts.stream().flatMap(part -> part.texts().stream()).toArray(String[]::new);
            return ExprValue.of(ValueKind.TEXT, false, Column.ofText(texts));
        }
        double[] numbers = parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.numbers()))
                .toArray();
        return ExprValue.of(common(parts), false, numbers)
                .dated(parts.get(0).traits().date());
    }

    /** Evaluates {@code from:to}. */
    static ExprValue range(Expr.Binary binary, ExprEvaluator evaluator) {
        List<Expr> ends = List.of(binary.left(), binary.right());
        if (ends.stream().anyMatch(end -> evaluator.vector(end).perRow())) {
            throw new InvalidInputException("In " + binary.text() + ": inside a function ':' counts from one number to"
                    + " another. To cross factors there, write interaction("
                    + binary.left().text() + ", "
                    + binary.right().text() + ").");
        }
        return evaluator.vector(new Expr.Call("seq", List.of("", ""), ends));
    }

    static ExprValue sequence(Invocation call) {
        double from = call.number("from", 1);
        double to = call.number("to", 1);
        double by = call.number("by", to < from && !call.has("length.out") ? -1 : 1);
        if (call.has("length.out")) {
            int length = call.count("length.out", 1, 1);
            if (call.has("from") && call.has("to")) {
                if (call.has("by")) {
                    throw call.refuse("give 'by' or 'length.out', but not both.");
                }
                return ExprValue.constant(spaced(from, to, length));
            }
            double first = call.has("to") ? to - (length - 1) * by : from;
            return ExprValue.constant(
                    IntStream.range(0, length).mapToDouble(k -> first + k * by).toArray());
        }
        call.required("to");
        double steps = from == to ? 0 : (to - from) / by;
        if (steps < 0 || Double.isInfinite(steps)) {
            throw call.refuse("steps of " + Numbers.format(by) + " never reach the end.");
        }
        Limits.VALUES.check(steps, call.call().text());
        return ExprValue.constant(IntStream.rangeClosed(0, (int) (steps + SLACK))
                .mapToDouble(k -> by > 0 ? Math.min(from + k * by, to) : Math.max(from + k * by, to))
                .toArray());
    }

    /** Returns so many evenly spaced numbers, with exactly these ends. */
    static double[] spaced(double from, double to, int length) {
        double[] points = new double[length];
        Arrays.setAll(points, k -> k == length - 1 ? to : from + k * ((to - from) / (length - 1)));
        points[0] = from;
        return points;
    }

    static ExprValue isMissing(Invocation call) {
        ExprValue x = call.value("x");
        double[] truths = new double[x.size()];
        Arrays.setAll(truths, row -> Operations.truth(x.isText() ? x.isMissing(row) : Double.isNaN(x.at(row))));
        return ExprValue.of(ValueKind.LOGICAL, x.perRow(), truths);
    }

    /** Evaluates {@code ifelse}. The branch that a row does not take may be missing or undefined there. */
    static ExprValue choose(Invocation call) {
        ExprValue test = call.numeric("test");
        ExprValue yes = call.evaluator().checked(call.required("yes"));
        ExprValue no = call.evaluator().checked(call.required("no"));
        int size = Operations.size(call.call(), List.of(test, yes, no));
        boolean perRow = test.perRow() || yes.perRow() || no.perRow();
        if (!yes.isText() && !no.isText()) {
            double[] numbers = new double[size];
            Arrays.setAll(
                    numbers, row -> Double.isNaN(test.at(row)) ? test.at(row) : (test.at(row) == 0 ? no : yes).at(row));
            return ExprValue.of(common(List.of(yes, no)), perRow, numbers);
        }
        List<String> ifTrue = yes.texts();
        List<String> ifFalse = no.texts();
        String[] labels = new String[size];
        for (int row = 0; row < size; row++) {
            List<String> branch = test.at(row) == 0 ? ifFalse : ifTrue;
            labels[row] = Double.isNaN(test.at(row)) ? "" : branch.get(row % branch.size());
        }
        return ExprValue.of(ValueKind.TEXT, perRow, Column.ofText(labels));
    }

    private static ValueKind common(List<ExprValue> values) {
        return values.stream().allMatch(value -> value.kind() == ValueKind.LOGICAL)
                ? ValueKind.LOGICAL
                : ValueKind.NUMBER;
    }
}
