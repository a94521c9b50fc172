package org.polymix.formulas.terms;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.polymix.api.InvalidInputException;
import org.polymix.formulas.evaluation.TableCells;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.syntax.Limits;
import org.polymix.formulas.syntax.Parser;
import org.polymix.formulas.syntax.Terms;
import org.polymix.tables.Table;

/**
 * A formula, parsed and expanded from no more than its table's header.
 *
 * @param response the left side
 * @param fixed the fixed terms
 * @param offsets the known terms of the predictor
 * @param random the random terms, with {@code ||} and nesting written out
 * @param mentioned the variables of the fixed part, subtracted ones too
 */
public record Formula(Expr response, Terms fixed, List<Expr> offsets, List<RandomTerm> random, List<Expr> mentioned) {
    /** Returns the formula with each random term changed. */
    public Formula withRandom(UnaryOperator<RandomTerm> change) {
        return new Formula(response, fixed, offsets, random.stream().map(change).toList(), mentioned);
    }

    /** Returns the left side of a formula. */
    public static Expr response(String text) {
        return sides(text).left().bare();
    }

    private static Expr.Binary sides(String text) {
        Expr whole = Parser.parse(text, "formula");
        if (!(whole instanceof Expr.Binary sides)
                || !sides.is("~")
                || sides.left().is("~")) {
            throw new InvalidInputException(
                    "The formula '" + text + "' needs a response, one '~' and then the terms, as in y ~ x + (1 | g).");
        }
        return sides;
    }

    /** Returns the columns that the response does not read, spelt as the formula spells them. */
    private static List<Expr> others(Expr.Binary sides, Table table) {
        Map<String, Expr> columns = new LinkedHashMap<>();
        table.columnNames().forEach(header -> columns.put(header, new Expr.Name(header)));
        sides.right().names().forEach(name -> columns.replace(TableCells.header(table, name), new Expr.Name(name)));
        sides.left().names().forEach(name -> columns.remove(TableCells.header(table, name)));
        return List.copyOf(columns.values());
    }

    public static Formula parse(String text, Table table) {
        return expand(sides(text), table);
    }

    static Formula expand(Expr.Binary sides, Table table) {
        boolean dotted = sides.right().names().contains(TermAlgebra.DOT.title());
        TermAlgebra algebra = new TermAlgebra(dotted ? others(sides, table) : List.of());
        Terms fixed = algebra.expand(isBareBar(sides.right()) ? new Expr.Paren(sides.right()) : sides.right());
        List<Expr> offsets = new ArrayList<>();
        List<RandomTerm> random = new ArrayList<>();
        for (Expr special : algebra.specials()) {
            if (RandomTerm.matches(special)) {
                random.addAll(RandomTerm.expand(special));
                Limits.TERMS.check(random.size(), "The expanded formula");
            } else if (offsets.stream().noneMatch(offset -> offset.text().equals(special.text()))) {
                offsets.add(special);
            }
        }
        Expr response = sides.left().bare();
        if (fixed.variables().stream()
                .anyMatch(variable -> spelling(variable, table).equals(spelling(response, table)))) {
            throw new InvalidInputException(
                    "The response " + response.text() + " is also a predictor. Remove it from the right side.");
        }
        return new Formula(
                response, fixed, List.copyOf(offsets), List.copyOf(random), List.copyOf(algebra.variables()));
    }

    /** Tells whether a right side is one random term without its parentheses, as in {@code y ~ 1 | g}. */
    private static boolean isBareBar(Expr right) {
        return right instanceof Expr.Binary bar
                && RandomTerm.isBar(bar)
                && !hasBar(bar.left())
                && !hasBar(bar.right())
                && !bar.right().is("+");
    }

    private static boolean hasBar(Expr expr) {
        return RandomTerm.matches(expr)
                || RandomTerm.isBar(expr)
                || (!(expr instanceof Expr.Call) && expr.children().stream().anyMatch(Formula::hasBar));
    }

    /** Warns of such a term if it has variables, which may have been meant as fixed effects. */
    public static Optional<String> bareBarWarning(String text) {
        Expr right = sides(text).right();
        if (!isBareBar(right) || right.children().get(0).names().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("All of '" + right.text()
                + "' is one random term, as in lme4, so the only fixed effect is the intercept."
                + " For others, put parentheses around the random term alone, as in x + (1 | g).");
    }

    private static String spelling(Expr variable, Table table) {
        return variable instanceof Expr.Name name
                ? new Expr.Name(TableCells.header(table, name.name())).text()
                : variable.text();
    }
}
