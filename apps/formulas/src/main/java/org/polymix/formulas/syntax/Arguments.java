package org.polymix.formulas.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Numbers;

/**
 * A call's arguments, matched to the function's parameters by keyword and then by position. As in R a keyword may be
 * cut short, and the parameter "..." takes all further arguments that have none.
 */
public class Arguments {
    private static final String REST = "...";

    private final Expr.Call call;
    private final Map<String, Expr> given = new HashMap<>();
    private final List<Expr> rest = new ArrayList<>();

    public Arguments(Expr.Call call, String... parameters) {
        this.call = call;
        List<String> known = List.of(parameters);
        for (int k = 0; k < call.arguments().size(); k++) {
            String keyword = call.keywords().get(k);
            if (!keyword.isEmpty()
                    && given.put(parameter(keyword, known), call.arguments().get(k)) != null) {
                throw refuse("'" + keyword + "' is given twice.");
            }
        }
        int next = 0;
        for (int k = 0; k < call.arguments().size(); k++) {
            if (call.keywords().get(k).isEmpty()) {
                while (next < parameters.length && given.containsKey(parameters[next])) {
                    next++;
                }
                if (next == parameters.length) {
                    throw refuse("there are too many arguments. It takes " + known + ".");
                }
                if (parameters[next].equals(REST)) {
                    rest.add(call.arguments().get(k));
                } else {
                    given.put(parameters[next], call.arguments().get(k));
                }
            }
        }
    }

    private String parameter(String keyword, List<String> known) {
        List<String> named = known.stream().filter(name -> !name.equals(REST)).toList();
        List<String> longer =
                named.stream().filter(name -> name.startsWith(keyword)).toList();
        if (!named.contains(keyword) && longer.size() != 1) {
            throw refuse(
                    named.isEmpty()
                            ? "its arguments take no names."
                            : InvalidInputException.unknown("argument", keyword, named)
                                    .getMessage());
        }
        return named.contains(keyword) ? keyword : longer.get(0);
    }

    /** Returns the argument of a function that takes one. */
    public static Expr only(Expr.Call call) {
        return new Arguments(call, "x").required("x");
    }

    /** Returns the text of a number, of quoted text or of a truth value. */
    public static Optional<String> constant(Expr expr) {
        if (expr instanceof Expr.Quoted quoted) {
            return Optional.of(quoted.value());
        }
        if (expr instanceof Expr.Unary signed
                && signed.operator().equals("-")
                && signed.operand() instanceof Expr.Literal number) {
            return Optional.of(Numbers.format(-number.value()));
        }
        if (expr instanceof Expr.Binary ratio
                && ratio.is("/")
                && ratio.left() instanceof Expr.Literal above
                && ratio.right() instanceof Expr.Literal below) {
            return Optional.of(Numbers.format(above.value() / below.value()));
        }
        return expr instanceof Expr.Literal number
                ? Optional.of(Numbers.format(number.value()))
                : truth(expr).map(truth -> truth ? "TRUE" : "FALSE");
    }

    /** Returns the arguments of a covariance structure after its first, which are constants with names. */
    public static Map<String, String> settings(Expr.Call call) {
        return settings(call, 0);
    }

    /** Returns the same without the argument at one position. */
    public static Map<String, String> settings(Expr.Call call, int skipped) {
        Map<String, String> settings = new TreeMap<>();
        for (int k = 1; k < call.arguments().size(); k++) {
            if (k == skipped) {
                continue;
            }
            Optional<String> value = constant(call.arguments().get(k));
            if (call.keywords().get(k).isEmpty()
                    || value.isEmpty()
                    || settings.put(call.keywords().get(k), value.get()) != null) {
                throw new InvalidInputException("In " + call.text()
                        + ": there are too many arguments. A further one of a structure is a constant with a"
                        + " name of its own, as in d = 2.");
            }
        }
        return settings;
    }

    /** Returns the truth value that an expression spells, if it does. */
    public static Optional<Boolean> truth(Expr expr) {
        return switch (expr instanceof Expr.Name name ? name.name() : "") {
            case "TRUE", "T" -> Optional.of(true);
            case "FALSE", "F" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    public Expr.Call call() {
        return call;
    }

    public boolean hasRest() {
        return !rest.isEmpty();
    }

    /** Returns the arguments that "..." took, of which there must be some. */
    public List<Expr> rest() {
        if (rest.isEmpty()) {
            throw refuse("it needs at least one argument without a name.");
        }
        return rest;
    }

    public Expr required(String parameter) {
        return optional(parameter).orElseThrow(() -> refuse("the argument '" + parameter + "' is missing."));
    }

    public Optional<Expr> optional(String parameter) {
        return Optional.ofNullable(given.get(parameter));
    }

    public boolean flag(String parameter, boolean otherwise) {
        Expr expr = given.get(parameter);
        return expr == null
                ? otherwise
                : truth(expr).orElseThrow(() -> refuse("'" + parameter + "' must be TRUE or FALSE."));
    }

    public final InvalidInputException refuse(String reason) {
        return new InvalidInputException("In " + call.text() + ": " + reason);
    }
}
