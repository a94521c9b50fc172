package org.polymix.formulas.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.formulas.evaluation.Functions;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.options.StatedResponse;
import org.polymix.formulas.syntax.Arguments;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.syntax.Limits;
import org.polymix.formulas.syntax.Terms;

/**
 * One term such as {@code ar1(0 + t | id | g)}.
 *
 * @param text the term as it was written
 * @param structure the covariance structure, or empty if none was named
 * @param arguments the arguments of the structure
 * @param design the terms left of the bar
 * @param id what ties this term to others, or empty
 * @param grouping which levels a row belongs to
 */
public record RandomTerm(
        String text, String structure, Map<String, String> arguments, Terms design, String id, Grouping grouping) {

    /** Tells whether an expression is a bar in parentheses or in a call. In a function it is the logical "or". */
    static boolean matches(Expr expr) {
        if (expr instanceof Expr.Call call) {
            return isBar(call.arguments().get(0).bare()) && !Functions.has(call.name());
        }
        return expr instanceof Expr.Paren paren && isBar(paren.inner());
    }

    /** Returns the terms that an expression stands for: one for each term left of {@code ||} and each nested group. */
    static List<RandomTerm> expand(Expr expr) {
        String structure = expr instanceof Expr.Call call ? call.function() : "";
        Map<String, String> arguments = expr instanceof Expr.Call call ? Arguments.settings(call) : Map.of();
        Expr.Binary bar =
                (Expr.Binary) (expr instanceof Expr.Call call ? call.arguments().get(0) : expr).bare();
        Expr left = bar.left();
        String id = "";
        boolean independent = bar.is("||");
        if (left instanceof Expr.Binary first && isBar(first)) {
            Expr tag = first.right();
            if (isBar(first.left()) || !(tag instanceof Expr.Name || tag instanceof Expr.Literal)) {
                throw refuse(expr, "a shared term has two bars and a name between them, as in (1 | id | g).");
            }
            id = tag.title();
            independent |= first.is("||");
            left = first.left();
        }
        if (independent && !(id.isEmpty() && structure.isEmpty())) {
            throw refuse(expr, "'||' cannot be combined with an id or a structure. Use diag() with single bars.");
        }
        Terms design = designOf(expr, left);
        List<Grouping> groupings = Grouping.expand(bar.right());
        if (groupings.size() > 1 && !id.isEmpty()) {
            throw refuse(expr, "nested groups cannot share one id. Write a term for each of them.");
        }
        String text = expr.text();
        List<RandomTerm> terms = new ArrayList<>();
        for (Terms part : independent ? split(design) : List.of(design)) {
            for (Grouping grouping : groupings) {
                terms.add(new RandomTerm(text, structure, arguments, part, id, grouping));
            }
            Limits.TERMS.check(terms.size(), "The expanded formula");
        }
        return terms;
    }

    /** Tells whether each distinct value of the one variable is a component, even if the variable is numeric. */
    public boolean hasComponentForEachValue(Abilities abilities) {
        return design.isOneVariable() && !abilities.takesAnyDesign(structure);
    }

    /** Returns the term without arguments that only state its structure's default. */
    public RandomTerm withNeededArguments(Structures structures) {
        return new RandomTerm(text, structure, structures.needed(structure, arguments), design, id, grouping);
    }

    /** Returns the term with any call of a relation resolved, and its grouping as the table declares it. */
    public RandomTerm related(StatedResponse spec, Abilities abilities) {
        Grouping resolved = RelationCall.resolve(grouping, spec, abilities).declaredIn(spec.table());
        return new RandomTerm(text, structure, arguments, design, id, resolved);
    }

    /**
     * Returns a series with more times than a covariance matrix may have as the related levels that its structure
     * names.
     */
    public RandomTerm sparse(ModelFrame frame, Abilities abilities) {
        Grouping.Member member = grouping.members().get(0);
        boolean plain = id.isEmpty()
                && arguments.isEmpty()
                && grouping.relation().isEmpty()
                && grouping.members().size() == 1
                && !grouping.optional();
        if (!plain || !hasComponentForEachValue(abilities)) {
            return this;
        }
        Expr time = design.variables().get(0);
        frame.checkedKind(time);
        return abilities
                .series(
                        structure,
                        frame.labels(time).levels().size(),
                        member.parts().size())
                .map(call -> {
                    List<Expr> parts = Stream.concat(Stream.of(time), member.parts().stream())
                            .toList();
                    Grouping levels = new Grouping(
                            grouping.name(),
                            List.of(new Grouping.Member(parts, member.sign(), null)),
                            false,
                            false,
                            Optional.of(call));
                    return new RandomTerm(text, structure, arguments, new Terms(true, List.of()), id, levels);
                })
                .orElse(this);
    }

    private static Terms designOf(Expr term, Expr left) {
        TermAlgebra algebra = new TermAlgebra();
        Terms design = algebra.expand(left);
        if (!algebra.specials().isEmpty()) {
            throw refuse(term, "an offset or another random term cannot stand left of the bar.");
        }
        if (!design.intercept() && design.terms().isEmpty()) {
            throw refuse(term, "there is no effect left of the bar. Write 1 for an intercept.");
        }
        return design;
    }

    private static List<Terms> split(Terms design) {
        List<Terms> parts = new ArrayList<>();
        if (design.intercept()) {
            parts.add(new Terms(true, List.of()));
        }
        design.terms().forEach(term -> parts.add(new Terms(false, List.of(term))));
        return parts;
    }

    static boolean isBar(Expr expr) {
        return expr.is("|") || expr.is("||");
    }

    private static InvalidInputException refuse(Expr term, String reason) {
        return new InvalidInputException("In " + term.text() + ": " + reason);
    }
}
