package org.polymix.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Components;
import org.polymix.api.model.Group;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;

/**
 * Restates rows at times that were not fitted in terms of the fitted effects. A level's effect at such a time is a′b +
 * e, its regression on the level's effects b at the fitted times, where e is independent of them and of the data.
 */
final class NewTimes {
    /** The rows, with a′ in the place of each new component. */
    final Coder.Coded coded;

    /** The variance that each row has from e. */
    private final double[] variances;

    NewTimes(Engine engine, Fit fit, Coder.Coded given, Table data) {
        Response design = given.design();
        variances = new double[design.rows()];
        Response.Builder restated = Response.builder(design.observations(), design.family())
                .fixed(design.fixedNames(), design.fixed())
                .offset(IntStream.range(0, design.rows())
                        .mapToDouble(design::offset)
                        .toArray());
        design.modifications().link().ifPresent(restated::link);
        design.modifications().modifiers().forEach(restated::modifier);
        design.modifications()
                .regressed()
                .forEach(name -> restated.parameter(
                        name, Objects.requireNonNull(design.parameterDesigns().get(name))));
        design.columns()
                .forEach(role -> restated.column(
                        role,
                        IntStream.range(0, design.rows())
                                .mapToDouble(design.column(role))
                                .toArray()));
        List<Group> groups = new ArrayList<>();
        for (Group group : given.groups()) {
            CovarianceBlock block = fit.random(group.name());
            SparseMatrix z = design.effects().get(group.name());
            boolean extended = group.components().size() > block.components().size();
            if (z != null && extended) {
                Continuation continuation = new Continuation(
                        engine.plugin(CovarianceStructure.class, block.structure()),
                        block,
                        group.components(),
                        component -> data.place(given.rows()[firstRow(z, group.components(), component)]));
                restated.effects(group.name(), restate(z, group, block.components(), continuation));
            } else if (z != null) {
                restated.effects(group.name(), z);
            }
            groups.add(
                    extended ? Group.of(group.name(), group.levels(), block.components(), group.structure()) : group);
        }
        coded = new Coder.Coded(given.rows(), restated.build(), groups, given.observed());
    }

    /** Returns the variances of a function of each row's η with what e adds to them, given its slope in η. */
    double[] plus(double[] others, IntToDoubleFunction slope) {
        return IntStream.range(0, others.length)
                .mapToDouble(row -> variances[row] == 0
                        ? others[row]
                        : others[row] + Math.pow(slope.applyAsDouble(row), 2) * variances[row])
                .toArray();
    }

    private SparseMatrix restate(SparseMatrix z, Group group, Components fitted, Continuation continuation) {
        int all = group.components().size();
        SparseMatrix.Builder matrix = SparseMatrix.builder(group.levels().size() * fitted.size());
        for (int row = 0; row < z.rows(); row++) {
            for (int k = z.start(row); k < z.start(row + 1); k++) {
                int first = z.column(k) / all * fitted.size();
                int component = z.column(k) % all;
                if (component < fitted.size()) {
                    matrix.add(first + component, z.value(k));
                    continue;
                }
                Continuation.Regression regression = continuation.at(component);
                for (Map.Entry<Integer, Double> slope : regression.slopes().entrySet()) {
                    matrix.add(first + slope.getKey(), z.value(k) * slope.getValue());
                }
                variances[row] += z.value(k) * z.value(k) * regression.variance();
            }
            matrix.endRow();
        }
        return matrix.build();
    }

    private static int firstRow(SparseMatrix z, Components components, int component) {
        return IntStream.range(0, z.rows())
                .filter(row -> IntStream.range(z.start(row), z.start(row + 1))
                        .anyMatch(k -> z.column(k) % components.size() == component))
                .findFirst()
                .orElse(0);
    }
}
