package org.polymix.formulas.syntax;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** An expression in R's syntax. Its {@link #text} identifies it, and parses back to it. */
public sealed interface Expr {
    /** A column, or a constant such as TRUE. */
    record Name(String name) implements Expr {}

    /** A number. */
    record Literal(double value) implements Expr {}

    /** Text in quotes. */
    record Quoted(String value) implements Expr {}

    /** An expression in parentheses. */
    record Paren(Expr inner) implements Expr {}

    /** A prefix operator. */
    record Unary(String operator, Expr operand) implements Expr {}

    /** An infix operator. */
    record Binary(String operator, Expr left, Expr right) implements Expr {}

    /** A function's call. The keyword of an argument without one is empty. */
    record Call(String function, List<String> keywords, List<Expr> arguments) implements Expr {
        /** Returns the function's name without a package's, such as {@code splines::}. */
        public String name() {
            return function.substring(function.lastIndexOf(':') + 1);
        }
    }

    /** Returns the expression as R prints it. */
    default String text() {
        return Deparser.text(this);
    }

    /** Returns the text, but a lone name without its backquotes. */
    default String title() {
        return this instanceof Name name ? name.name() : text();
    }

    /** Returns the expression without the parentheses around it. */
    default Expr bare() {
        return this instanceof Paren paren ? paren.inner().bare() : this;
    }

    /** Tells whether this is a call of the function, or an infix use of the operator. */
    default boolean is(String symbol) {
        return this instanceof Call call
                ? call.name().equals(symbol)
                : (this instanceof Binary binary && binary.operator().equals(symbol));
    }

    /** Returns the operands of a chain such as {@code a:b:c}, or else this expression alone. */
    default List<Expr> chain(String operator) {
        if (bare() instanceof Binary binary && binary.is(operator)) {
            List<Expr> operands = new ArrayList<>(binary.left().chain(operator));
            operands.addAll(binary.right().chain(operator));
            return operands;
        }
        return List.of(bare());
    }

    /** Returns the operands or the arguments. */
    default List<Expr> children() {
        if (this instanceof Paren paren) {
            return List.of(paren.inner());
        }
        if (this instanceof Unary unary) {
            return List.of(unary.operand());
        }
        if (this instanceof Binary binary) {
            return List.of(binary.left(), binary.right());
        }
        return this instanceof Call call ? call.arguments() : List.of();
    }

    /** Returns the calls that occur, at any depth. */
    default Stream<Call> calls() {
        Stream<Call> inner = children().stream().flatMap(Expr::calls);
        return this instanceof Call call ? Stream.concat(Stream.of(call), inner) : inner;
    }

    /** Returns the names that occur, other than those of functions, contrasts and keywords. */
    default Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        collectNames(this, names);
        return names;
    }

    private static void collectNames(Expr expr, Set<String> names) {
        if (expr instanceof Name name) {
            names.add(name.name());
        } else if (expr instanceof Call call && call.is("C")) {
            int factor = Math.max(call.keywords().indexOf("object"), 0);
            collectNames(call.arguments().get(factor), names);
        } else {
            for (Expr child : expr.children()) {
                collectNames(child, names);
            }
        }
    }
}
