package org.polymix.formulas;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.tables.Column;
import org.polymix.tables.Table;

/**
 * Evaluates expressions on every row of a table, as R does before it leaves rows out. What the given conversions do
 * not settle is learnt from the table.
 */
final class Evaluator {
    private final Cells cells;
    private final Map<String, List<Double>> constants;

    Evaluator(Table table, Conversions known) {
        cells = new Cells(table, known.kinds());
        constants = new HashMap<>(known.constants());
    }

    Cells cells() {
        return cells;
    }

    /** Returns what was given and what has been learnt so far. */
    Conversions conversions() {
        return new Conversions(cells.kinds(), constants);
    }

    /** Tells whether a name stands for a number. A column of the same name comes first. */
    boolean isConstant(String name) {
        return !cells.table().has(name)
                && (name.equals("pi") || Arguments.truth(new Expr.Name(name)).isPresent());
    }

    /** Returns the expression inside any parentheses and calls of {@code I}. */
    static Expr core(Expr expr) {
        return expr.bare() instanceof Expr.Call call && call.is("I") ? core(Arguments.only(call)) : expr.bare();
    }

    /** Returns the expression whose values are the labels: x for {@code factor(x)}. */
    static Expr source(Expr expr) {
        return core(expr) instanceof Expr.Call call && isFactor(call) ? source(Arguments.only(call)) : core(expr);
    }

    Kind kind(Expr expr) {
        Expr core = core(expr);
        if (core instanceof Expr.Name name && !isConstant(name.name())) {
            return cells.kind(name.name());
        }
        if (core instanceof Expr.Quoted) {
            return Kind.TEXT;
        }
        if (isFactor(core)) {
            return Kind.FACTOR;
        }
        boolean logical = (core instanceof Expr.Binary binary && Operations.isLogical(binary.operator()))
                || (core instanceof Expr.Unary unary && Operations.isLogical(unary.operator()));
        return logical ? Kind.LOGICAL : Kind.NUMBER;
    }

    /** Returns the columns of a numeric variable: several for {@code poly}, otherwise one. */
    double[][] columns(Expr expr) {
        if (!(core(expr) instanceof Expr.Call call && call.is("poly"))) {
            return new double[][] {numbers(expr)};
        }
        Arguments arguments = new Arguments(call, "x", "degree", "raw");
        double degree = arguments.number("degree", 1);
        if (degree < 1 || degree % 1 != 0) {
            throw arguments.refuse("the degree must be a whole number of at least 1.");
        }
        Limits.DEGREE.check(degree, call.text());
        double[] x = numbers(arguments.required("x"));
        if (arguments.flag("raw", false)) {
            return Transforms.rawPoly(x, (int) degree);
        }
        return Transforms.poly(
                x, constants.computeIfAbsent(call.text(), key -> Transforms.learnPoly(x, (int) degree, arguments)));
    }

    /** Returns a new array with a number for each row, which is NaN where a cell is missing. */
    double[] numbers(Expr expr) {
        Expr core = core(expr);
        if (core instanceof Expr.Name name) {
            return isConstant(name.name())
                    ? filled(Arguments.truth(name).map(Operations::truth).orElse(Math.PI))
                    : cells.numbers(name.name());
        }
        if (core instanceof Expr.Literal literal) {
            return filled(literal.value());
        }
        if (core instanceof Expr.Unary unary) {
            return map(Operations.prefix(unary), numbers(unary.operand()));
        }
        if (core instanceof Expr.Binary binary) {
            if (binary.is("%in%")) {
                return membership(binary);
            }
            boolean ofLabels =
                    (binary.is("==") || binary.is("!=")) && (isText(binary.left()) || isText(binary.right()));
            return ofLabels
                    ? compareLabels(binary)
                    : zip(Operations.infix(binary), numbers(binary.left()), numbers(binary.right()));
        }
        if (core instanceof Expr.Call call) {
            return call(call);
        }
        throw new InvalidInputException(
                "The text " + core.text() + " is not a number. Put backquotes around a column's name, not quotes.");
    }

    /** Returns an expression's values as the labels of a factor. */
    Column labels(Expr expr) {
        Expr source = source(expr);
        if (kind(source) == Kind.LOGICAL) {
            double[] truths = numbers(source);
            @Nullable String[] labels = new String[truths.length];
            for (int row = 0; row < labels.length; row++) {
                String label = truths[row] == 0 ? "FALSE" : "TRUE";
                labels[row] = Double.isNaN(truths[row]) ? null : label;
            }
            return Column.ofText(labels);
        }
        if (source instanceof Expr.Quoted quoted) {
            return Column.ofText(quoted.value()).select(new int[cells.table().rows()]);
        }
        return source instanceof Expr.Name name && !isConstant(name.name())
                ? cells.labels(name.name())
                : Column.ofNumbers(numbers(source));
    }

    private double[] call(Expr.Call call) {
        if (call.is("scale")) {
            Arguments arguments = new Arguments(call, "x", "center", "scale");
            double[] x = numbers(arguments.required("x"));
            return Transforms.scale(
                    x, constants.computeIfAbsent(call.text(), key -> Transforms.learnScale(x, arguments)));
        }
        if (call.is("log")) {
            Arguments arguments = new Arguments(call, "x", "base");
            double divisor = Math.log(arguments.number("base", Math.E));
            return map(x -> Math.log(x) / divisor, numbers(arguments.required("x")));
        }
        return map(Operations.function(call), numbers(Arguments.only(call)));
    }

    private double[] compareLabels(Expr.Binary binary) {
        if (!(core(binary.left()) instanceof Expr.Quoted || core(binary.right()) instanceof Expr.Quoted)) {
            for (Expr side : List.of(core(binary.left()), core(binary.right()))) {
                if (side instanceof Expr.Name name && !isConstant(name.name())) {
                    cells.refuseMistypedNumbers(name.name());
                }
            }
        }
        Column left = labels(binary.left());
        Column right = labels(binary.right());
        boolean equal = binary.is("==");
        double[] truths = new double[left.size()];
        Arrays.setAll(
                truths,
                row -> left.isMissing(row) || right.isMissing(row)
                        ? Double.NaN
                        : Operations.truth(left.text(row).equals(right.text(row)) == equal));
        return truths;
    }

    private double[] membership(Expr.Binary binary) {
        List<Expr> choices =
                binary.right() instanceof Expr.Call list && list.is("c") ? list.arguments() : List.of(binary.right());
        double[] found = filled(0);
        for (Expr choice : choices) {
            if (!choice.names().isEmpty()) {
                throw new InvalidInputException("In " + binary.text() + ": list the values, as in c(\"a\", \"b\").");
            }
            zip(Math::max, found, numbers(new Expr.Binary("==", binary.left(), choice)));
        }
        return found;
    }

    private boolean isText(Expr expr) {
        return kind(expr).isText() || isFactor(core(expr));
    }

    private static boolean isFactor(Expr expr) {
        return expr.is("factor") || expr.is("as.factor");
    }

    private double[] filled(double value) {
        double[] values = new double[cells.table().rows()];
        Arrays.fill(values, value);
        return values;
    }

    private static double[] map(DoubleUnaryOperator operation, double[] values) {
        for (int row = 0; row < values.length; row++) {
            values[row] = operation.applyAsDouble(values[row]);
        }
        return values;
    }

    /** Combines two arrays into the first. */
    private static double[] zip(DoubleBinaryOperator operation, double[] left, double[] right) {
        for (int row = 0; row < left.length; row++) {
            left[row] = operation.applyAsDouble(left[row], right[row]);
        }
        return left;
    }
}
