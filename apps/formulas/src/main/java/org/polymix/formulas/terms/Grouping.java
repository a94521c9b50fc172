package org.polymix.formulas.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.formulas.evaluation.Evaluated;
import org.polymix.formulas.syntax.Arguments;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.syntax.Limits;
import org.polymix.tables.Table;

/**
 * What stands right of a bar: the columns that name a row's levels, and with what weight each level enters.
 *
 * @param name the grouping as lme4 would name it
 * @param members one for each level that a row can belong to
 * @param optional whether a member may be empty, as in {@code mm()}
 * @param scaled whether the weights of a row's members are scaled to sum to 1
 * @param relation how the levels are related, if they are
 */
public record Grouping(
        String name, List<Member> members, boolean optional, boolean scaled, Optional<RelationCall> relation) {
    public Grouping(String name, List<Member> members, boolean optional, boolean scaled) {
        this(name, members, optional, scaled, Optional.empty());
    }

    /** Tells whether the columns themselves place the levels, as coordinates do, with no table to look them up in. */
    public boolean isPlaced() {
        return relation.filter(call -> call.table().isEmpty()).isPresent();
    }

    /** Returns the grouping with optional members, if the table says that one of its columns may be empty. */
    Grouping declaredIn(Table table) {
        boolean declared = members.stream()
                .flatMap(member -> member.parts().stream())
                .anyMatch(part -> Evaluated.isOptional(part, table));
        return new Grouping(name, members, optional || declared, scaled, relation);
    }

    /**
     * One of a row's memberships.
     *
     * @param parts the factors whose combination is the level
     * @param sign 1 or -1
     * @param weight the weight, if it is not 1
     */
    public record Member(
            List<Expr> parts, double sign, @Nullable Expr weight) {}

    /** Returns the groupings that an expression stands for: {@code a/b} is {@code b:a} and {@code a}. */
    static List<Grouping> expand(Expr expr) {
        if (expr.bare() instanceof Expr.Call call && call.is("mm")) {
            return List.of(multiple(call));
        }
        List<Grouping> groupings = new ArrayList<>();
        Expr outer = null;
        for (Expr level : expr.chain("/")) {
            outer = outer == null
                    ? level
                    : new Expr.Binary(":", level, outer instanceof Expr.Binary ? new Expr.Paren(outer) : outer);
            Limits.NESTING.check(groupings.size(), "The formula");
            List<Member> members = new ArrayList<>();
            addSigned(outer, 1, members);
            groupings.add(0, new Grouping(outer.title(), List.copyOf(members), false, false));
        }
        return groupings;
    }

    /** Returns the factors of {@code a} or {@code a:b}. */
    public static List<Expr> parts(Expr expr) {
        List<Expr> parts = expr.chain(":");
        for (Expr part : parts) {
            if (!(part instanceof Expr.Name || part instanceof Expr.Call) || part.is("mm")) {
                throw new InvalidInputException("'" + expr.text() + "' cannot name groups. Right of the bar, write a"
                        + " column, a:b, a/b, a signed sum such as home - away, or mm(a, b).");
            }
        }
        return List.copyOf(parts);
    }

    private static void addSigned(Expr expr, double sign, List<Member> members) {
        Expr bare = expr.bare();
        if (bare instanceof Expr.Binary sum && (sum.is("+") || sum.is("-"))) {
            addSigned(sum.left(), sign, members);
            addSigned(sum.right(), sum.is("-") ? -sign : sign, members);
            return;
        }
        // A sign binds more tightly than ':', so -a:b holds it in its first factor.
        List<Expr> factors = new ArrayList<>(bare.chain(":"));
        if (factors.get(0) instanceof Expr.Unary signed && "+-".contains(signed.operator())) {
            Expr rest = signed.operand();
            for (Expr factor : factors.subList(1, factors.size())) {
                rest = new Expr.Binary(":", rest, factor);
            }
            addSigned(rest, signed.operator().equals("-") ? -sign : sign, members);
        } else {
            members.add(new Member(parts(bare), sign, null));
        }
    }

    private static Grouping multiple(Expr.Call call) {
        List<Expr> columns = new ArrayList<>();
        List<String> keywords = new ArrayList<>();
        List<Expr> settings = new ArrayList<>();
        for (int k = 0; k < call.arguments().size(); k++) {
            if (call.keywords().get(k).isEmpty()) {
                columns.add(call.arguments().get(k));
            } else {
                keywords.add(call.keywords().get(k));
                settings.add(call.arguments().get(k));
            }
        }
        Arguments arguments = new Arguments(new Expr.Call("mm", keywords, settings), "weights", "scale");
        List<Expr> weights = arguments
                .optional("weights")
                .map(given ->
                        given instanceof Expr.Call bound && bound.is("cbind") ? bound.arguments() : List.of(given))
                .orElse(List.of());
        if (columns.isEmpty() || !(weights.isEmpty() || weights.size() == columns.size())) {
            throw new InvalidInputException("In " + call.text() + ": name the members' columns, with one weight for"
                    + " each or with none, as in mm(a, b, weights = cbind(wa, wb)).");
        }
        List<Member> members = new ArrayList<>();
        for (int k = 0; k < columns.size(); k++) {
            members.add(new Member(parts(columns.get(k)), 1, weights.isEmpty() ? null : weights.get(k)));
        }
        String name = new Expr.Call("mm", columns.stream().map(column -> "").toList(), columns).text();
        return new Grouping(name, List.copyOf(members), true, arguments.flag("scale", true));
    }
}
