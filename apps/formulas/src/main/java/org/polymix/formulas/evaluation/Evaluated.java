package org.polymix.formulas.evaluation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.polymix.formulas.syntax.Expr;
import org.polymix.tables.Table;
import org.polymix.tables.declared.Declaration;

/**
 * Variables that another program evaluated, and that a table declares. In a coding such a variable is a call that holds
 * its label and its columns, so that a saved fit needs no more than that text.
 */
public final class Evaluated {
    private static final String FUNCTION = ".evaluated";

    private Evaluated() {}

    /** Returns a variable as a coding holds it. */
    public static Expr of(Expr variable, Table table) {
        return declaration(variable, table)
                .filter(declared -> declared.expression() || !declared.columns().isEmpty())
                .<Expr>map(declared -> {
                    List<Expr> arguments = new ArrayList<>(List.of(new Expr.Quoted(variable.title())));
                    (declared.columns().isEmpty() ? List.of(variable.title()) : declared.columns())
                            .forEach(column -> arguments.add(new Expr.Name(column)));
                    return new Expr.Call(FUNCTION, Collections.nCopies(arguments.size(), ""), List.copyOf(arguments));
                })
                .orElse(variable);
    }

    /** Returns what stands for a variable in the names of terms and coefficients. */
    public static String label(Expr variable) {
        return variable instanceof Expr.Call call
                        && call.is(FUNCTION)
                        && !call.arguments().isEmpty()
                        && call.arguments().get(0) instanceof Expr.Quoted label
                ? label.value()
                : variable.text();
    }

    /** Returns a response's name, in which evaluated counts have no backquotes. */
    public static String title(Expr response, Table table) {
        return response instanceof Expr.Call call
                        && call.is("cbind")
                        && call.arguments().stream().allMatch(count -> isExpression(count, table))
                ? call.arguments().stream().map(Expr::title).collect(Collectors.joining(", ", "cbind(", ")"))
                : response.title();
    }

    /** Tells whether a variable is a column whose name is the expression that made it. */
    public static boolean isExpression(Expr variable, Table table) {
        return declaration(variable, table).filter(Declaration::expression).isPresent();
    }

    /** Tells whether a grouping column may be empty. */
    public static boolean isOptional(Expr variable, Table table) {
        return declaration(variable, table).filter(Declaration::optional).isPresent();
    }

    /** Returns the columns of such a call, or none for any other expression. */
    public static List<Expr> columns(Expr expr) {
        return expr instanceof Expr.Call call && call.is(FUNCTION)
                ? call.arguments().stream().skip(1).toList()
                : List.of();
    }

    static ExprValue matrix(Expr call, ExprEvaluator evaluator) {
        String label = label(call);
        return ExprValue.basis(
                columns(call).stream().map(evaluator::numbers).toArray(double[][]::new),
                columns(call).stream()
                        .map(column -> column.title().replaceFirst(Pattern.quote(label), ""))
                        .toList());
    }

    /** Returns the contrasts that were declared for a factor, if any were. */
    public static Optional<Contrast> contrast(Expr variable, Table table) {
        return declaration(ExprEvaluator.core(variable), table)
                .filter(declared -> !declared.contrasts().isEmpty())
                .map(declared -> Contrast.given(declared.levels(), declared.contrasts()));
    }

    private static Optional<Declaration> declaration(Expr variable, Table table) {
        return Optional.ofNullable(
                variable instanceof Expr.Name name ? table.declarations().get(name.name()) : null);
    }
}
