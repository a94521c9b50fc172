package org.polymix.formulas.terms;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polymix.api.InvalidInputException;
import org.polymix.formulas.options.ResponseOptions;
import org.polymix.formulas.options.StatedResponse;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.syntax.Parser;
import org.polymix.formulas.syntax.Terms;
import org.polymix.tables.Table;

/**
 * The fixed terms and offsets of one of a family's own parameters.
 *
 * @param fixed the terms
 * @param mentioned their variables, subtracted ones too
 */
public record ParameterTerms(Terms fixed, List<Expr> offsets, List<Expr> mentioned) {
    /** Returns formulas by the names on their left. */
    public static Map<String, String> byName(List<String> formulas) {
        Map<String, String> named = new LinkedHashMap<>();
        for (String text : formulas) {
            String name = sides(text).left().title();
            if (named.put(name, text) != null) {
                throw new InvalidInputException(
                        "The parameter '" + name + "' has two formulas. Join their terms with '+' in one.");
            }
        }
        return named;
    }

    /** Returns the terms of each parameter that a response gives some, by its name. */
    public static Map<String, ParameterTerms> of(StatedResponse spec, Expr response) {
        Map<String, Expr> sides = new LinkedHashMap<>();
        Map<String, String> formulas = byName(spec.options().list(ResponseOptions.PARAMETER));
        formulas.forEach((name, text) -> sides.put(name, sides(text).right()));
        Optional<Expr> zeros =
                spec.options().find(ResponseOptions.ZERO_INFLATED).map(ParameterTerms::zeroTerms);
        if (zeros.isPresent() && formulas.containsKey(ResponseOptions.ZERO)) {
            throw new InvalidInputException("The chance of a structural zero has two formulas. Drop '"
                    + formulas.get(ResponseOptions.ZERO) + "', and give its terms to {zero-inflated}.");
        }
        zeros.ifPresent(terms -> sides.put(ResponseOptions.ZERO, terms));
        Map<String, ParameterTerms> all = new LinkedHashMap<>();
        sides.forEach(
                (name, right) -> all.put(name, expand(name, new Expr.Binary("~", response, right), spec.table())));
        return all;
    }

    private static Expr.Binary sides(String text) {
        if (Parser.parse(text, "parameter's formula") instanceof Expr.Binary sides
                && sides.is("~")
                && sides.left() instanceof Expr.Name) {
            return sides;
        }
        throw new InvalidInputException("The parameter's formula '" + text
                + "' needs the parameter's name, one '~' and then the terms, as in 'theta ~ f' or 'sigma ~ x'.");
    }

    private static Expr zeroTerms(String text) {
        Expr terms = Parser.parse(text, "formula of the zero inflation");
        if (terms instanceof Expr.Binary sides && sides.is("~")) {
            throw new InvalidInputException("Zero inflation takes the terms alone, with no left side. Write '"
                    + sides.right().text() + "' for '" + text + "'.");
        }
        return terms instanceof Expr.Unary tilde && tilde.operator().equals("~") ? tilde.operand() : terms;
    }

    private static ParameterTerms expand(String name, Expr.Binary sides, Table table) {
        Formula formula = Formula.expand(sides, table);
        if (!formula.random().isEmpty()) {
            throw new InvalidInputException(
                    "The parameter '" + name + "' takes fixed terms only, but has the random term "
                            + formula.random().get(0).text() + ". Remove it, or make its variable a fixed term.");
        }
        return new ParameterTerms(formula.fixed(), formula.offsets(), formula.mentioned());
    }
}
