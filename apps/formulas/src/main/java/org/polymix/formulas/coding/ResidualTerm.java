package org.polymix.formulas.coding;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.ModelTooLargeException;
import org.polymix.api.model.Components;
import org.polymix.api.model.Residual;
import org.polymix.api.spi.RelationInput;
import org.polymix.formulas.evaluation.Labels;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.syntax.Arguments;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.syntax.Limits;
import org.polymix.formulas.syntax.Parser;
import org.polymix.formulas.terms.Abilities;
import org.polymix.formulas.terms.Grouping;
import org.polymix.formulas.terms.RelationCall;
import org.polymix.formulas.terms.Structures;
import org.polymix.formulas.terms.TermAlgebra;

/**
 * A residual covariance as it is written: {@code ar1(day | id)}, {@code us(visit | id, by = arm)} or {@code
 * diag(course)}.
 *
 * @param text what was written
 * @param structure the name of the covariance structure
 * @param arguments its arguments
 * @param component the variable whose distinct values are the components
 * @param unit the factors whose combinations are the units, or none if each row is a unit
 * @param by the factors whose combinations have separate parameters, or none
 */
record ResidualTerm(
        String text, String structure, Map<String, String> arguments, Expr component, List<Expr> unit, List<Expr> by) {

    /** Strata always take a dense matrix over their components, whose cost grows with the cube of this number. */
    private static final int MOST_STRATIFIED = 400;

    static ResidualTerm parse(String text, Abilities abilities) {
        if (Parser.parse(text, "residual covariance").bare() instanceof Expr.Call call) {
            Expr inner = call.arguments().get(0).bare();
            Expr left = inner;
            List<Expr> unit = List.of();
            if (inner instanceof Expr.Binary bar && bar.is("|")) {
                left = bar.left();
                unit = bar.right().chain("/").stream()
                        .flatMap(level -> Grouping.parts(level).stream())
                        .toList();
            }
            TermAlgebra algebra = new TermAlgebra();
            List<Expr> variables = algebra.expand(left).variables();
            boolean lacksUnit = unit.isEmpty() && abilities.needsUnits(call.function());
            if (variables.size() == 1 && algebra.specials().isEmpty() && !lacksUnit) {
                return of(call, variables.get(0), unit);
            }
        }
        throw new InvalidInputException("The residual covariance '" + text + "' must name a structure, the column of"
                + " its components and that of its units, as in ar1(day | id). Only independent errors need no"
                + " units, as in diag(course).");
    }

    /** A constant named {@code by} is an argument of the structure, as any other constant is. */
    private static ResidualTerm of(Expr.Call call, Expr component, List<Expr> unit) {
        int at = call.keywords().indexOf(RelationCall.BY);
        boolean stratified =
                at > 0 && Arguments.constant(call.arguments().get(at)).isEmpty();
        return new ResidualTerm(
                call.text(),
                call.function(),
                Arguments.settings(call, stratified ? at : 0),
                component,
                unit,
                stratified ? Grouping.parts(call.arguments().get(at)) : List.of());
    }

    /** Returns the term without arguments that only state its structure's default. */
    ResidualTerm withNeededArguments(Structures structures) {
        return new ResidualTerm(text, structure, structures.needed(structure, arguments), component, unit, by);
    }

    Residual evaluate(ResponseDraft response) {
        Residual residual = covariance(response).withArguments(arguments);
        return unit.isEmpty()
                ? residual
                : residual.withUnitName(unit.stream().map(Expr::title).collect(Collectors.joining(":")));
    }

    private Residual covariance(ResponseDraft response) {
        ModelFrame frame = response.frame();
        frame.checkedKind(component);
        if (!by.isEmpty()) {
            return stratified(response);
        }
        return response.abilities()
                .series(structure, frame.labels(component).levels().size(), unit.size())
                .filter(call -> !unit.isEmpty() && arguments.isEmpty())
                .map(call -> related(call, response))
                .orElseGet(() -> overComponents(response));
    }

    private Residual stratified(ResponseDraft response) {
        ModelFrame frame = response.frame();
        Labels strata = Memberships.combine(by, frame, false, false);
        int times = frame.labels(component).levels().size();
        if ((long) times * strata.levels().size() > MOST_STRATIFIED) {
            throw new ModelTooLargeException(
                    "The residual covariance " + text + " has " + times + " components in each of "
                            + strata.levels().size() + " levels of 'by', over the limit of " + MOST_STRATIFIED
                            + " in all. Use fewer of either, leave out 'by', or fit each level on its own.");
        }
        if (!unit.isEmpty()) {
            refuseMoves(strata, Memberships.combine(unit, frame, false, false), frame);
        }
        return overComponents(response)
                .by(
                        strata.levels(),
                        IntStream.range(0, frame.size()).map(strata::code).toArray());
    }

    private void refuseMoves(Labels strata, Labels units, ModelFrame frame) {
        Map<Integer, Integer> firstRows = new HashMap<>();
        for (int row = 0; row < frame.size(); row++) {
            Integer first = firstRows.putIfAbsent(units.code(row), row);
            if (first != null && strata.code(first) != strata.code(row)) {
                throw frame.refuse(
                        row,
                        "the unit '" + units.levels().get(units.code(row)) + "' has " + crossed(by) + " '"
                                + strata.levels().get(strata.code(row)) + "', but '"
                                + strata.levels().get(strata.code(first)) + "' at "
                                + frame.table().place(frame.rows()[first]) + ". In " + text
                                + " a unit lies in one level of 'by'. If its rows in different levels are independent,"
                                + " write the units as "
                                + crossed(unit) + ":" + crossed(by) + ".");
            }
        }
    }

    private static String crossed(List<Expr> factors) {
        return factors.stream().map(Expr::text).collect(Collectors.joining(":"));
    }

    private Residual related(RelationCall call, ResponseDraft response) {
        ModelFrame frame = response.frame();
        Labels units = Memberships.combine(unit, frame, false, false);
        refuseRepeats(frame.labels(component), units, frame);
        int[] rows = IntStream.range(0, frame.size()).toArray();
        LevelCells.Source source = new LevelCells.Source(
                frame, Stream.concat(Stream.of(component), unit.stream()).toList(), false);
        RelationInput input = LevelCells.input(
                call,
                IntStream.of(rows).mapToObj(Integer::toString).toList(),
                List.of(source),
                new int[rows.length],
                rows);
        return Residual.related(
                structure,
                RelationInputs.relate(response.abilities().relation(call.name()), input),
                IntStream.of(rows).map(units::code).toArray());
    }

    private Residual overComponents(ResponseDraft response) {
        ModelFrame frame = response.frame();
        Limits.COMPONENTS.check(frame.labels(component).levels().size(), "The residual covariance " + text);
        ComponentAxis axis = ComponentAxis.learn(component, structure, text, response);
        List<String> values = axis.labels();
        Components components = axis.components(values);
        int[] componentOfRow = frame.codes(component, values);
        if (unit.isEmpty()) {
            return Residual.of(structure, components, componentOfRow);
        }
        Labels units = Memberships.combine(unit, frame, false, false);
        int[] unitOfRow = new int[frame.size()];
        Arrays.setAll(unitOfRow, units::code);
        refuseRepeats(frame.labels(component), units, frame);
        return Residual.of(structure, components, componentOfRow, unitOfRow);
    }

    private void refuseRepeats(Labels components, Labels units, ModelFrame frame) {
        long[] cells = new long[frame.size()];
        Arrays.setAll(cells, row -> (long) units.code(row) * components.levels().size() + components.code(row));
        long[] sorted = cells.clone();
        Arrays.sort(sorted);
        for (int k = 1; k < sorted.length; k++) {
            long cell = sorted[k];
            if (cell == sorted[k - 1]) {
                int[] rows = IntStream.range(0, cells.length)
                        .filter(row -> cells[row] == cell)
                        .limit(2)
                        .toArray();
                throw frame.refuse(
                        rows[1],
                        "the unit '" + units.levels().get(units.code(rows[1])) + "' has "
                                + component.title() + " " + components.levels().get(components.code(rows[1]))
                                + " again, as at "
                                + frame.table().place(frame.rows()[rows[0]]) + ". In " + text
                                + " a unit has at most one row for each component.");
            }
        }
    }
}
