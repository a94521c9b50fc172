package org.polymix.formulas.coding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.polymix.formulas.evaluation.ExprEvaluator;
import org.polymix.formulas.evaluation.TableCells;
import org.polymix.formulas.options.ResponseOptions;
import org.polymix.formulas.options.StatedResponse;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.terms.Abilities;
import org.polymix.formulas.terms.Censoring;
import org.polymix.formulas.terms.Formula;
import org.polymix.formulas.terms.Grouping;
import org.polymix.formulas.terms.ParameterTerms;
import org.polymix.formulas.terms.RandomTerm;
import org.polymix.tables.Table;

/**
 * How a response's statement uses its columns, as far as its text tells.
 *
 * @param variables every expression that is evaluated
 * @param terms those that stand alone in a design, where a column of numbers is a covariate
 * @param factors those whose values are levels, whatever they hold, apart from the groupings of random terms
 * @param casts those that a function makes labels of
 */
record ColumnUses(List<Expr> variables, List<Expr> terms, List<Expr> factors, List<Expr> casts) {
    private static final Set<String> CASTS = Set.of(
            "factor", "as.factor", "ordered", "as.ordered", "as.character", "relevel", "interaction", "dummy", "C");

    static ColumnUses of(StatedResponse spec, Formula formula, Abilities abilities) {
        List<Expr> terms = new ArrayList<>(formula.fixed().variables());
        List<Expr> factors = new ArrayList<>();
        List<Expr> variables = new ArrayList<>(formula.offsets());
        variables.add(formula.response());
        for (ParameterTerms own : ParameterTerms.of(spec, formula.response()).values()) {
            terms.addAll(own.fixed().variables());
            variables.addAll(own.offsets());
        }
        for (RandomTerm term : formula.random()) {
            (term.hasComponentForEachValue(abilities) ? factors : terms)
                    .addAll(term.design().variables());
            for (Grouping.Member member : term.grouping().members()) {
                variables.addAll(member.parts());
                Optional.ofNullable(member.weight()).ifPresent(variables::add);
            }
        }
        spec.options()
                .find(ResponseOptions.RESIDUAL)
                .map(text -> ResidualTerm.parse(text, abilities))
                .ifPresent(residual -> {
                    factors.add(residual.component());
                    factors.addAll(residual.unit());
                    factors.addAll(residual.by());
                });
        spec.options()
                .find(ResponseOptions.CENSORED)
                .ifPresent(text -> variables.add(Censoring.parse(text, spec.table())));
        variables.addAll(terms);
        variables.addAll(factors);
        List<Expr> casts = variables.stream()
                .flatMap(Expr::calls)
                .filter(call -> CASTS.contains(call.name()))
                .flatMap(call -> call.arguments().stream().limit(call.is("interaction") ? Long.MAX_VALUE : 1))
                .toList();
        return new ColumnUses(variables, terms, factors, casts);
    }

    /** Returns the headers of those expressions that are just a column of the table. */
    static List<String> headers(List<Expr> expressions, Table table) {
        return expressions.stream()
                .map(ExprEvaluator::core)
                .filter(Expr.Name.class::isInstance)
                .map(name -> TableCells.header(table, name.title()))
                .filter(table::has)
                .toList();
    }
}
