package org.polymix.formulas.evaluation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.polymix.api.InvalidInputException;
import org.polymix.formulas.syntax.Expr;
import org.polymix.tables.Column;

/**
 * The operators of formulas, with R's three-valued logic. Truth is 1, falsehood is 0, and NaN is missing. One NaN is
 * set apart for results such as log(-1), so that their rows are refused and not left out.
 */
final class Operations {
    private static final long UNDEFINED = 0x7ff8_0000_0000_0badL;
    private static final Set<String> COMPARISONS = Set.of("==", "!=", "<", "<=", ">", ">=");

    private Operations() {}

    static double truth(boolean value) {
        return value ? 1 : 0;
    }

    static boolean isMissing(double value) {
        return Double.isNaN(value) && Double.doubleToRawLongBits(value) != UNDEFINED;
    }

    /** Applies a function to each element that has a value. */
    static ExprValue map(ExprValue value, ValueKind kind, DoubleUnaryOperator function) {
        double[] results = value.numbers().clone();
        for (int row = 0; row < results.length; row++) {
            if (!Double.isNaN(results[row])) {
                results[row] = marked(function.applyAsDouble(results[row]));
            }
        }
        return ExprValue.of(kind, value.perRow(), results);
    }

    /** Applies a function to each pair of elements, missing or not. */
    static ExprValue zip(Expr whole, ExprValue left, ExprValue right, ValueKind kind, DoubleBinaryOperator function) {
        double[] results = new double[size(whole, List.of(left, right))];
        for (int row = 0; row < results.length; row++) {
            results[row] = function.applyAsDouble(left.at(row), right.at(row));
        }
        return ExprValue.of(kind, left.perRow() || right.perRow(), results);
    }

    /** Returns a function that has no value where either argument has none. */
    static DoubleBinaryOperator strict(DoubleBinaryOperator function) {
        return (x, y) -> {
            if (Double.isNaN(x) || Double.isNaN(y)) {
                return isMissing(x) || !Double.isNaN(y) ? x : y;
            }
            return marked(function.applyAsDouble(x, y));
        };
    }

    /** Returns the length of a result that pairs the elements of these values. Only single values are repeated. */
    static int size(Expr whole, List<ExprValue> values) {
        ExprValue longest = values.stream()
                .max(Comparator.comparing(ExprValue::perRow).thenComparing(ExprValue::size))
                .orElseThrow();
        for (ExprValue value : values) {
            if (value.size() != 1 && (value.perRow() != longest.perRow() || value.size() != longest.size())) {
                throw new InvalidInputException("In " + whole.text() + ": a list of " + value.size()
                        + " values stands where one is needed."
                        + (whole.is("==") ? " Write %in% in place of == to ask for any of them." : ""));
            }
        }
        return longest.size();
    }

    static ExprValue prefix(Expr.Unary unary, ExprEvaluator evaluator) {
        ExprValue operand = evaluator.numeric(unary.operand());
        return switch (unary.operator()) {
            case "+" -> map(operand, ValueKind.NUMBER, x -> x);
            case "-" -> map(operand, ValueKind.NUMBER, x -> -x);
            case "!" -> map(operand, ValueKind.LOGICAL, x -> truth(x == 0));
            default -> throw misplaced(unary.operator(), unary);
        };
    }

    static ExprValue infix(Expr.Binary binary, ExprEvaluator evaluator) {
        if (binary.is("%in%")) {
            return membership(binary, evaluator);
        }
        if (binary.is(":")) {
            return ListFunctions.range(binary, evaluator);
        }
        if (COMPARISONS.contains(binary.operator())) {
            return compare(binary, evaluator);
        }
        ExprValue left = evaluator.numeric(binary.left());
        ExprValue right = evaluator.numeric(binary.right());
        boolean shifted = (binary.is("+") || binary.is("-"))
                && left.traits().date() != right.traits().date();
        ValueKind kind = binary.is("&") || binary.is("|") ? ValueKind.LOGICAL : ValueKind.NUMBER;
        return zip(binary, left, right, kind, operation(binary)).dated(shifted);
    }

    private static DoubleBinaryOperator operation(Expr.Binary binary) {
        DoubleBinaryOperator known = strict(
                switch (binary.operator()) {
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
                    case "&" -> (x, y) -> 1;
                    case "|" -> (x, y) -> 0;
                    default -> throw misplaced(binary.operator(), binary);
                });
        // One side can settle these, whatever the other is.
        return switch (binary.operator()) {
            case "&" -> (x, y) -> x == 0 || y == 0 ? 0 : known.applyAsDouble(x, y);
            case "|" -> (x, y) -> Math.abs(x) > 0 || Math.abs(y) > 0 ? 1 : known.applyAsDouble(x, y);
            case "^" -> (x, y) -> x == 1 || y == 0 ? 1 : known.applyAsDouble(x, y);
            default -> known;
        };
    }

    private static ExprValue compare(Expr.Binary binary, ExprEvaluator evaluator) {
        ExprValue left = side(binary.left(), binary.right(), evaluator);
        ExprValue right = side(binary.right(), binary.left(), evaluator);
        if (left.isText() || right.isText()) {
            if (binary.is("==") || binary.is("!=")) {
                List<String> shared =
                        (left.isText() ? left : right).labels().factor().levels();
                return zip(binary, indices(left, shared), indices(right, shared), ValueKind.LOGICAL, operation(binary));
            }
            left = evaluator.numeric(binary.left());
            right = evaluator.numeric(binary.right());
        }
        return zip(binary, left, right, ValueKind.LOGICAL, operation(binary));
    }

    /** Returns one side of a comparison. Text is a date beside a date, and is trusted beside other text in quotes. */
    private static ExprValue side(Expr expr, Expr other, ExprEvaluator evaluator) {
        ExprValue opposite = evaluator.vector(other);
        if (opposite.traits().date() && evaluator.vector(expr).isText()) {
            return evaluator.vector(new Expr.Call("as.Date", List.of(""), List.of(expr)));
        }
        return opposite.isText() && !opposite.perRow() ? evaluator.vector(expr) : evaluator.checked(expr);
    }

    /** Returns each element's index into some levels, with -1 for another label and NaN for none. */
    private static ExprValue indices(ExprValue value, List<String> levels) {
        int[] codes = value.codesIn(levels);
        Column labels = value.labels();
        double[] indices = new double[codes.length];
        Arrays.setAll(indices, row -> labels.isMissing(row) ? Double.NaN : codes[row]);
        return ExprValue.of(ValueKind.NUMBER, value.perRow(), indices);
    }

    /** A missing value is in no list, unless the list has NA. */
    private static ExprValue membership(Expr.Binary binary, ExprEvaluator evaluator) {
        ExprValue left = side(binary.left(), binary.right(), evaluator);
        ExprValue choices = side(binary.right(), binary.left(), evaluator);
        if (choices.perRow()) {
            throw new InvalidInputException("In " + binary.text() + ": list the values, as in c(\"a\", \"b\").");
        }
        if (left.isText() || choices.isText()) {
            List<String> levels =
                    (choices.isText() ? choices : left).labels().factor().levels();
            left = indices(left, levels);
            choices = indices(choices, levels);
        }
        // Adding zero turns -0 into 0. The search takes all NaNs as equal.
        double[] sorted =
                Arrays.stream(choices.numbers()).map(x -> x + 0.0).sorted().toArray();
        double[] found = Arrays.stream(left.numbers())
                .map(x -> truth(Arrays.binarySearch(sorted, x + 0.0) >= 0))
                .toArray();
        return ExprValue.of(ValueKind.LOGICAL, left.perRow(), found);
    }

    private static double marked(double result) {
        return Double.isNaN(result) ? Double.longBitsToDouble(UNDEFINED) : result;
    }

    private static InvalidInputException misplaced(String operator, Expr expr) {
        return new InvalidInputException("In " + expr.text() + ": '" + operator + "' cannot be used in arithmetic.");
    }
}
