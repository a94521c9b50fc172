package org.polymix.formulas.evaluation;

import java.util.function.DoubleBinaryOperator;

/** The functions of numbers that work row by row, and need more than a line. */
final class Arithmetic {
    /** A double has no digits to round beyond these. */
    private static final int DIGITS = 15;

    private Arithmetic() {}

    static ExprValue pairwise(Invocation call, String first, String second, DoubleBinaryOperator function) {
        return Operations.zip(
                call.call(), call.numeric(first), call.numeric(second), ValueKind.NUMBER, Operations.strict(function));
    }

    static ExprValue log(Invocation call) {
        return call.has("base")
                ? pairwise(call, "x", "base", Arithmetic::log)
                : Operations.map(call.numeric("x"), ValueKind.NUMBER, Math::log);
    }

    private static double log(double x, double base) {
        if (base == 10) {
            return Math.log10(x);
        }
        return base == 2 ? log2(x) : Math.log(x) / Math.log(base);
    }

    /** Is exact for a power of two, so that its floor is right. */
    static double log2(double x) {
        int exponent = Math.getExponent(x);
        return Double.isFinite(x) && x == Math.scalb(1.0, exponent) ? exponent : Math.log(x) / Math.log(2);
    }

    static double asinh(double x) {
        double size = Math.abs(x);
        return Math.copySign(Math.log1p(size + size * (size / (1 + Math.hypot(1, size)))), x);
    }

    static double trunc(double x) {
        return x < 0 ? Math.ceil(x) : Math.floor(x);
    }

    static ExprValue qlogis(Invocation call) {
        double location = call.number("location", 0);
        double scale = call.number("scale", 1);
        return Operations.map(call.numeric("p"), ValueKind.NUMBER, p -> location + scale * Math.log(p / (1 - p)));
    }

    static ExprValue plogis(Invocation call) {
        double location = call.number("location", 0);
        double scale = call.number("scale", 1);
        return Operations.map(call.numeric("q"), ValueKind.NUMBER, q -> 1 / (1 + Math.exp((location - q) / scale)));
    }

    /** Takes the nearer of the two neighbours with so many decimals, as doubles, and the even one in a tie. */
    static ExprValue round(Invocation call) {
        double digits = Math.rint(call.number("digits", 0));
        double power = Math.pow(10, digits);
        return Operations.map(call.numeric("x"), ValueKind.NUMBER, x -> {
            if (x == 0 || digits + Math.log10(Math.abs(x)) > DIGITS) {
                return x;
            }
            double steps = Math.floor(x * power);
            double below = unscale(steps, digits);
            double above = unscale(Math.ceil(x * power), digits);
            return x - below < above - x || (x - below == above - x && steps % 2 == 0) ? below : above;
        });
    }

    static ExprValue signif(Invocation call) {
        double digits = Math.max(1, Math.rint(call.number("digits", 6)));
        return Operations.map(call.numeric("x"), ValueKind.NUMBER, x -> {
            double decimals = digits - 1 - Math.floor(Math.log10(Math.abs(x)));
            double rounded = unscale(Math.rint(unscale(x, -decimals)), decimals);
            return Double.isFinite(rounded) ? rounded : x;
        });
    }

    /** Divides by a power of ten, using only the exact positive powers. */
    private static double unscale(double x, double exponent) {
        return exponent < 0 ? x * Math.pow(10, -exponent) : x / Math.pow(10, exponent);
    }

    /** Folds all the arguments row by row, as {@code pmin} does. */
    static ExprValue parallel(Invocation call, DoubleBinaryOperator function) {
        DoubleBinaryOperator strict = Operations.strict(function);
        DoubleBinaryOperator skipping =
                (x, y) -> strict.applyAsDouble(Double.isNaN(x) ? y : x, Double.isNaN(y) ? x : y);
        DoubleBinaryOperator step = call.flag("na.rm", false) ? skipping : strict;
        return call.rest().stream()
                .map(call.evaluator()::numeric)
                .reduce((left, right) -> Operations.zip(call.call(), left, right, ValueKind.NUMBER, step)
                        .dated(left.traits().date()))
                .orElseThrow();
    }
}
