package org.polymix.formulas;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polymix.api.InvalidInputException;

/** A call's arguments, matched to the function's parameters by keyword and then by position. */
final class Arguments {
    private final Expr.Call call;
    private final Map<String, Expr> given = new HashMap<>();

    Arguments(Expr.Call call, String... parameters) {
        this.call = call;
        List<String> known = List.of(parameters);
        for (int k = 0; k < call.arguments().size(); k++) {
            String keyword = call.keywords().get(k);
            if (!keyword.isEmpty() && !known.contains(keyword)) {
                throw refuse(InvalidInputException.unknown("argument", keyword, known)
                        .getMessage());
            }
            if (!keyword.isEmpty() && given.put(keyword, call.arguments().get(k)) != null) {
                throw refuse("'" + keyword + "' is given twice.");
            }
        }
        for (int k = 0; k < call.arguments().size(); k++) {
            if (call.keywords().get(k).isEmpty()) {
                String free = known.stream()
                        .filter(parameter -> !given.containsKey(parameter))
                        .findFirst()
                        .orElseThrow(() -> refuse("there are too many arguments. It takes " + known + "."));
                given.put(free, call.arguments().get(k));
            }
        }
    }

    /** Returns the argument of a function that takes one. */
    static Expr only(Expr.Call call) {
        return new Arguments(call, "x").required("x");
    }

    /** Returns the truth value that an expression spells, if it does. */
    static Optional<Boolean> truth(Expr expr) {
        return switch (expr instanceof Expr.Name name ? name.name() : "") {
            case "TRUE", "T" -> Optional.of(true);
            case "FALSE", "F" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    Expr required(String parameter) {
        return optional(parameter).orElseThrow(() -> refuse("the argument '" + parameter + "' is missing."));
    }

    Optional<Expr> optional(String parameter) {
        return Optional.ofNullable(given.get(parameter));
    }

    boolean flag(String parameter, boolean otherwise) {
        Expr expr = given.get(parameter);
        return expr == null
                ? otherwise
                : truth(expr).orElseThrow(() -> refuse("'" + parameter + "' must be TRUE or FALSE."));
    }

    /** Returns an argument that is written as a number. */
    double number(String parameter, double otherwise) {
        Expr expr = given.get(parameter);
        if (expr == null) {
            return otherwise;
        }
        if (expr instanceof Expr.Literal literal) {
            return literal.value();
        }
        if (expr instanceof Expr.Unary sign
                && sign.operator().equals("-")
                && sign.operand() instanceof Expr.Literal size) {
            return -size.value();
        }
        throw refuse("'" + parameter + "' must be a number.");
    }

    InvalidInputException refuse(String reason) {
        return new InvalidInputException("In " + call.text() + ": " + reason);
    }
}
