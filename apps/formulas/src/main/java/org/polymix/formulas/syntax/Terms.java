package org.polymix.formulas.syntax;

import java.util.List;

/**
 * What the right side of a formula expands to.
 *
 * @param intercept whether there is one
 * @param terms the variables of each term, in order of first appearance; main effects come before interactions
 */
public record Terms(boolean intercept, List<List<Expr>> terms) {
    /** Returns the variables of all terms, with repeats. */
    public List<Expr> variables() {
        return terms.stream().flatMap(List::stream).toList();
    }

    /** Tells whether this is {@code 0 + v} for one variable v. */
    public boolean isOneVariable() {
        return !intercept && terms.size() == 1 && terms.get(0).size() == 1;
    }
}
