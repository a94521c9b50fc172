package org.polymix.formulas.saving;

import java.util.Optional;
import org.polymix.api.InvalidInputException;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.syntax.Parser;
import org.polymix.tables.internal.Coder;

/** Recognises a left side that is a logarithm or a square root, perhaps of a response plus a number. */
public final class BackTransforms {
    private BackTransforms() {}

    /** Takes the text of another program, which may be in a syntax that formulas lack. */
    public static Optional<Coder.Transformation> ofText(String left) {
        try {
            return of(Parser.parse(left, "response"));
        } catch (InvalidInputException unreadable) {
            return Optional.empty();
        }
    }

    public static Optional<Coder.Transformation> of(Expr left) {
        if (!(left.bare() instanceof Expr.Call call) || call.arguments().isEmpty()) {
            return Optional.empty();
        }
        int at = call.keywords().contains("x")
                ? call.keywords().indexOf("x")
                : call.keywords().indexOf("");
        Expr argument = call.arguments().get(Math.max(0, at)).bare();
        if (call.is("I")) {
            return of(argument);
        }
        double shift = shift(argument) + (call.is("log1p") ? 1 : 0);
        double logBase = switch (call.name()) {
            case "log" ->
                call.arguments().size() == 1
                        ? 1
                        : Math.log(number(call.arguments().get(at == 1 ? 0 : 1)));
            case "log1p" -> 1;
            case "log2" -> Math.log(2);
            case "log10" -> Math.log(10);
            default -> Double.NaN;
        };
        if (Double.isNaN(logBase) && !call.is("sqrt")) {
            return Optional.empty();
        }
        return Optional.of(new Coder.Transformation(
                call.name(), argument.text() + (call.is("log1p") ? " + 1" : ""), shift, logBase));
    }

    private static double shift(Expr argument) {
        if (argument instanceof Expr.Binary sum && (sum.is("+") || sum.is("-"))) {
            if (sum.right().bare() instanceof Expr.Literal right) {
                return sum.is("+") ? right.value() : -right.value();
            }
            if (sum.is("+") && sum.left().bare() instanceof Expr.Literal first) {
                return first.value();
            }
        }
        return 0;
    }

    private static double number(Expr expr) {
        return expr.bare() instanceof Expr.Literal literal ? literal.value() : Double.NaN;
    }
}
