package org.polymix.formulas;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Components;
import org.polymix.api.model.Residual;
import org.polymix.api.spi.RelationInput;

/**
 * A residual covariance as it is written: {@code ar1(day | id)}, or {@code diag(course)}.
 *
 * @param text what was written
 * @param structure the name of the covariance structure
 * @param arguments its arguments
 * @param component the variable whose distinct values are the components
 * @param unit the factors whose combinations are the units, or none if each row is a unit
 */
record ResidualTerm(String text, String structure, Map<String, String> arguments, Expr component, List<Expr> unit) {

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
                return new ResidualTerm(call.text(), call.function(), Arguments.settings(call), variables.get(0), unit);
            }
        }
        throw new InvalidInputException("The residual covariance '" + text + "' must name a structure, the column of"
                + " its components and that of its units, as in ar1(day | id). Only independent errors need no"
                + " units, as in diag(course).");
    }

    Residual evaluate(ResponseDraft response) {
        ModelFrame frame = response.frame();
        frame.checkedKind(component);
        return response.abilities()
                .series(structure, frame.labels(component).levels().size(), unit.size())
                .filter(call -> !unit.isEmpty())
                .map(call -> related(call, response))
                .orElseGet(() -> overComponents(response))
                .withArguments(arguments);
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
        Components components = ComponentAxis.placed(values, axis.times());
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
