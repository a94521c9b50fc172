package org.polymix.formulas;

import java.util.ArrayList;
import java.util.List;
import org.polymix.api.InvalidInputException;

/**
 * A formula, parsed and expanded without any data.
 *
 * @param response the left side
 * @param fixed the fixed terms
 * @param offsets the known terms of the predictor
 * @param random the random terms, with {@code ||} and nesting written out
 * @param mentioned the variables of the fixed part, subtracted ones too
 */
record Formula(Expr response, Terms fixed, List<Expr> offsets, List<RandomTerm> random, List<Expr> mentioned) {
    static Formula parse(String text) {
        Expr whole = Parser.parse(text, "formula");
        if (!(whole instanceof Expr.Binary sides)
                || !sides.is("~")
                || sides.left().is("~")) {
            throw new InvalidInputException(
                    "The formula '" + text + "' needs a response, one '~' and then the terms, as in y ~ x + (1 | g).");
        }
        TermAlgebra algebra = new TermAlgebra();
        Terms fixed = algebra.expand(sides.right());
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
        if (fixed.variables().stream().map(Expr::text).anyMatch(response.text()::equals)) {
            throw new InvalidInputException(
                    "The response " + response.text() + " is also a predictor. Remove it from the right side.");
        }
        return new Formula(
                response, fixed, List.copyOf(offsets), List.copyOf(random), List.copyOf(algebra.variables()));
    }
}
