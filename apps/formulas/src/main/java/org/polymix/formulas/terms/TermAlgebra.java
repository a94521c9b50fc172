package org.polymix.formulas.terms;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.polymix.api.InvalidInputException;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.syntax.Limits;
import org.polymix.formulas.syntax.Terms;

/** Expands {@code + - * : / ^} into terms, in R's order. A term is a set of indices of variables. */
public final class TermAlgebra {
    static final Expr DOT = new Expr.Name(".");

    private static final String SUBJECT = "The expanded formula";

    private final List<Expr> variables = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();
    private final List<Expr> specials = new ArrayList<>();
    private final List<Expr> others;
    private boolean intercept = true;

    public TermAlgebra() {
        this(List.of());
    }

    /** Takes the variables that a dot stands for. */
    public TermAlgebra(List<Expr> others) {
        this.others = others;
    }

    /** Expands an expression. Its random terms and offsets are set aside. */
    public Terms expand(Expr expr) {
        List<List<Expr>> terms = terms(expr, true, true).stream()
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .map(term -> term.stream().mapToObj(variables::get).toList())
                .toList();
        return new Terms(intercept, terms);
    }

    /** Returns the random terms and offsets that were met, in order. */
    public List<Expr> specials() {
        return specials;
    }

    /** Returns every variable that was met, even if its terms were subtracted. */
    public List<Expr> variables() {
        return variables;
    }

    /**
     * Returns an expression's terms.
     *
     * @param added false under an odd number of minus signs, where 1 removes the intercept and 0 restores it
     * @param summand whether only sums lie between here and the top, so that a special may stand here
     */
    private Set<BitSet> terms(Expr expr, boolean added, boolean summand) {
        Set<BitSet> terms = new LinkedHashSet<>();
        if (RandomTerm.matches(expr) || expr.is("offset")) {
            if (!summand) {
                throw new InvalidInputException(
                        "The term " + expr.text() + " can only be added with '+', not subtracted or crossed.");
            }
            specials.add(expr);
        } else if (expr instanceof Expr.Paren paren) {
            return terms(paren.inner(), added, summand);
        } else if (expr instanceof Expr.Binary binary) {
            return combine(binary, added, summand);
        } else if (expr instanceof Expr.Unary unary && unary.operator().equals("+")) {
            return terms(unary.operand(), added, summand);
        } else if (expr instanceof Expr.Unary unary && unary.operator().equals("-")) {
            terms(unary.operand(), !added, false);
        } else if (expr instanceof Expr.Literal literal && (literal.value() == 0 || literal.value() == 1)) {
            intercept = (literal.value() == 1) == added;
        } else if (isDot(expr) && !others.isEmpty()) {
            others.forEach(other -> terms.add(variable(other)));
            Limits.TERMS.check(terms.size(), SUBJECT);
        } else {
            terms.add(variable(expr));
        }
        return terms;
    }

    /** The first call of a record's own {@code equals} generates code, which would delay every process. */
    private static boolean isDot(Expr expr) {
        return expr instanceof Expr.Name && expr.title().equals(DOT.title());
    }

    private BitSet variable(Expr expr) {
        if (!(expr instanceof Expr.Name || expr instanceof Expr.Call)) {
            throw notATerm(expr);
        }
        if (isDot(expr)) {
            throw new InvalidInputException(
                    "A '.' stands for the table's other columns, and only among the fixed terms. Name the columns that"
                            + " you mean.");
        }
        BitSet term = new BitSet();
        term.set(indices.computeIfAbsent(expr.text(), text -> {
            variables.add(expr);
            return variables.size() - 1;
        }));
        return term;
    }

    private Set<BitSet> combine(Expr.Binary binary, boolean added, boolean summand) {
        if (binary.is("|") || binary.is("||")) {
            throw new InvalidInputException(
                    "Put parentheses around each random term in '" + binary.text() + "', as in x + (1 | g).");
        }
        Set<BitSet> terms = terms(binary.left(), added, summand && (binary.is("+") || binary.is("-")));
        switch (binary.operator()) {
            case "+" -> terms.addAll(terms(binary.right(), added, summand));
            case "-" -> terms.removeAll(terms(binary.right(), !added, false));
            case "^" -> terms = power(binary, terms);
            case ":", "*", "/", "%in%" -> terms = product(binary, terms, terms(binary.right(), added, false));
            default -> throw notATerm(binary);
        }
        Limits.TERMS.check(terms.size(), SUBJECT);
        return terms;
    }

    private static Set<BitSet> product(Expr.Binary binary, Set<BitSet> left, Set<BitSet> right) {
        if (left.isEmpty() || right.isEmpty()) {
            throw notATerm(binary);
        }
        Set<BitSet> terms = new LinkedHashSet<>();
        if (binary.is("*") || binary.is("/")) {
            terms.addAll(left);
        }
        if (binary.is("*")) {
            terms.addAll(right);
        }
        terms.addAll(interact(binary.is("/") ? union(left) : left, binary.is("%in%") ? union(right) : right));
        return terms;
    }

    private static Set<BitSet> power(Expr.Binary binary, Set<BitSet> base) {
        if (!(binary.right() instanceof Expr.Literal order) || order.value() < 1 || order.value() % 1 != 0) {
            throw notATerm(binary);
        }
        if (base.size() <= 1 && order.value() > 1) {
            throw new InvalidInputException("In a formula '^' crosses terms, so " + binary.text() + " is only "
                    + binary.left().text() + ". Write I(" + binary.text() + ") for a power.");
        }
        Set<BitSet> terms = base;
        int before = 0;
        for (int k = 1; k < order.value() && terms.size() > before; k++) {
            before = terms.size();
            terms = interact(base, terms);
        }
        return terms;
    }

    private static Set<BitSet> interact(Set<BitSet> left, Set<BitSet> right) {
        Set<BitSet> terms = new LinkedHashSet<>();
        for (BitSet first : left) {
            for (BitSet second : right) {
                BitSet both = (BitSet) first.clone();
                both.or(second);
                terms.add(both);
            }
            Limits.TERMS.check(terms.size(), SUBJECT);
        }
        return terms;
    }

    private static Set<BitSet> union(Set<BitSet> terms) {
        BitSet all = new BitSet();
        terms.forEach(all::or);
        return Set.of(all);
    }

    private static InvalidInputException notATerm(Expr expr) {
        String hint = expr instanceof Expr.Quoted
                ? "Put backquotes around a column's name, not quotes."
                : "Put arithmetic and comparisons inside I(), and a known term inside offset().";
        return new InvalidInputException("'" + expr.text() + "' is not a term of a formula. " + hint);
    }
}
