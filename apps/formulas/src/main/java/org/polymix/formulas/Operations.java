package org.polymix.formulas;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.polymix.api.InvalidInputException;

/** The arithmetic of formulas. Truth is 1, falsehood is 0, and NaN carries through everything. */
final class Operations {
    private static final Set<String> LOGICAL = Set.of("==", "!=", "<", "<=", ">", ">=", "&", "|", "!", "%in%");
    private static final List<String> FUNCTIONS = List.of(
            "I",
            "log",
            "log2",
            "log10",
            "log1p",
            "exp",
            "sqrt",
            "abs",
            "sin",
            "cos",
            "scale",
            "poly",
            "factor",
            "as.factor",
            "as.numeric",
            "offset");

    private Operations() {}

    static boolean isLogical(String operator) {
        return LOGICAL.contains(operator);
    }

    static double truth(boolean value) {
        return value ? 1 : 0;
    }

    static DoubleUnaryOperator prefix(Expr.Unary unary) {
        return switch (unary.operator()) {
            case "+" -> x -> x;
            case "-" -> x -> -x;
            case "!" -> x -> Double.isNaN(x) ? x : truth(x == 0);
            default -> throw misplaced(unary.operator(), unary);
        };
    }

    static DoubleBinaryOperator infix(Expr.Binary binary) {
        DoubleBinaryOperator operation = switch (binary.operator()) {
            case "+" -> Double::sum;
            case "-" -> (x, y) -> x - y;
            case "*" -> (x, y) -> x * y;
            case "/" -> (x, y) -> x / y;
            case "^" -> Math::pow;
            case "%%" -> (x, y) -> x - Math.floor(x / y) * y;
            case "%/%" -> (x, y) -> Math.floor(x / y);
            case "==" -> (x, y) -> truth(x == y);
            case "!=" -> (x, y) -> truth(x != y);
            case "<" -> (x, y) -> truth(x < y);
            case "<=" -> (x, y) -> truth(x <= y);
            case ">" -> (x, y) -> truth(x > y);
            case ">=" -> (x, y) -> truth(x >= y);
            case "&" -> (x, y) -> truth(x != 0 && y != 0);
            case "|" -> (x, y) -> truth(x != 0 || y != 0);
            default -> throw misplaced(binary.operator(), binary);
        };
        return (x, y) -> Double.isNaN(x) || Double.isNaN(y) ? Double.NaN : operation.applyAsDouble(x, y);
    }

    /** Returns a function of one argument. */
    static DoubleUnaryOperator function(Expr.Call call) {
        return switch (call.function()) {
            case "I", "offset", "as.numeric" -> x -> x;
            case "log2" -> x -> Math.log(x) / Math.log(2);
            case "log10" -> Math::log10;
            case "log1p" -> Math::log1p;
            case "exp" -> Math::exp;
            case "sqrt" -> Math::sqrt;
            case "abs" -> Math::abs;
            case "sin" -> Math::sin;
            case "cos" -> Math::cos;
            case "poly", "factor", "as.factor", "cbind", "mm", "c" ->
                throw new InvalidInputException(call.text() + " is not one number for each row, which is needed here.");
            default -> throw InvalidInputException.unknown("function", call.function(), FUNCTIONS);
        };
    }

    private static InvalidInputException misplaced(String operator, Expr expr) {
        return new InvalidInputException("In " + expr.text() + ": '" + operator + "' cannot be used in arithmetic.");
    }
}
