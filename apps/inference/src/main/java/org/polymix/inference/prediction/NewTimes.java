package org.polymix.inference.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Components;
import org.polymix.api.model.Group;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.inference.fitted.FittedRelations;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;

/**
 * Restates rows at times that were not fitted in terms of the fitted effects. A level's effect at such a time is a′b +
 * e, its regression on the level's effects b at the fitted times, where e is independent of them and of the data.
 * The new levels of related groups are restated likewise, by {@link NewLevels}.
 */
final class NewTimes {
    /** The rows, with a′ in the place of each new component. */
    final Coder.Coded coded;

    final List<String> warnings = new ArrayList<>();

    private final Engine engine;
    private final Fit fit;

    /** The variance that each row has from e. */
    private final double[] variances;

    NewTimes(Engine engine, Fit fit, Coder.Coded given, Table data) {
        this.engine = engine;
        this.fit = fit;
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
            SparseMatrix z = design.effects().get(group.name());
            if (z != null) {
                restated.effects(group.name(), restate(z, group, given, data));
            }
            SparseMatrix missing = given.missing().get(group.name());
            if (missing != null) {
                addMissing(missing, group, given, data);
            }
            CovarianceBlock block = fit.random(group.name());
            boolean extended = group.components().size() > block.components().size();
            groups.add(
                    block.relation().isPresent()
                            ? fit.effects(group.name()).group()
                            : extended
                                    ? Group.of(group.name(), group.levels(), block.components(), group.structure())
                                    : group);
        }
        coded = new Coder.Coded(given.rows(), restated.build(), groups, given.observed());
    }

    private SparseMatrix restate(SparseMatrix z, Group group, Coder.Coded given, Table data) {
        CovarianceBlock block = fit.random(group.name());
        Optional<NewLevels> levels = Optional.ofNullable(given.unseen().get(group.name()))
                .map(unseen -> new NewLevels(engine, fit, group.name(), unseen));
        SparseMatrix timed = z;
        if (group.components().size() > block.components().size()) {
            CovarianceExtension extension = extension(z, group, given, data);
            timed = overFittedTimes(z, group, block, extension, block.relation().isPresent() ? 0 : 1);
            if (block.relation().isPresent()) {
                addRelated(z, group, extension, levels);
            }
        }
        if (levels.isEmpty()) {
            return timed;
        }
        long several = levels.get().rowsWithSeveral(timed);
        if (several > 0) {
            warnings.add(several + " of " + data.rows() + " rows have several new levels of '" + group.name()
                    + "'. What the fitted levels leave unknown of those is taken as independent, so the"
                    + " standard errors and averaged predictions of such rows are rough where the new levels"
                    + " lie close together.");
        }
        return levels.get().restate(timed, variances);
    }

    private CovarianceExtension extension(SparseMatrix z, Group group, Coder.Coded given, Table data) {
        CovarianceBlock block = fit.random(group.name());
        CovarianceStructure structure = engine.plugin(CovarianceStructure.class, block.structure());
        return new CovarianceExtension(
                group.arguments().isEmpty() ? structure : structure.withArguments(group.arguments()),
                block,
                group.components(),
                component -> data.place(given.rows()[firstRow(z, group.components(), component)]));
    }

    /** Adds the variance of levels that are not known. One of a related group has the fitted levels' mean variance. */
    private void addMissing(SparseMatrix z, Group group, Coder.Coded given, Table data) {
        CovarianceBlock block = fit.random(group.name());
        double scale = block.relation().isPresent() ? FittedRelations.typicalVariance(engine, fit, group.name()) : 1;
        SparseMatrix timed = group.components().size() > block.components().size()
                ? overFittedTimes(z, group, block, extension(z, group, given, data), scale)
                : z;
        Arrays.setAll(variances, row -> variances[row] + scale * block.variance(timed, row, 0));
    }

    /** Related levels' e are related as their effects are, so they vary as one fitted component does, scaled. */
    private void addRelated(SparseMatrix z, Group group, CovarianceExtension extension, Optional<NewLevels> levels) {
        Matrix covariance = fit.random(group.name()).covariance();
        int size = covariance.rows();
        int all = group.components().size();
        int largest = FittedRelations.largestComponent(covariance);
        SparseMatrix.Builder scaled = SparseMatrix.builder(group.levels().size() * size);
        for (int row = 0; row < z.rows(); row++) {
            for (int k = z.start(row); k < z.start(row + 1); k++) {
                if (z.column(k) % all >= size && covariance.get(largest, largest) > 0) {
                    double ratio = extension.at(z.column(k) % all).variance() / covariance.get(largest, largest);
                    scaled.add(z.column(k) / all * size + largest, z.value(k) * Math.sqrt(ratio));
                }
            }
            scaled.endRow();
        }
        SparseMatrix whole = scaled.build();
        SparseMatrix fitted =
                levels.map(found -> found.restate(whole, variances)).orElse(whole);
        double[] prior = FittedRelations.variances(engine, fit, group.name(), fitted);
        Arrays.setAll(variances, row -> variances[row] + prior[row]);
    }

    /** Returns the variances of a function of each row's η with what e adds to them, given its slope in η. */
    double[] plus(double[] others, IntToDoubleFunction slope) {
        return IntStream.range(0, others.length)
                .mapToDouble(row -> variances[row] == 0
                        ? others[row]
                        : others[row] + Math.pow(slope.applyAsDouble(row), 2) * variances[row])
                .toArray();
    }

    /** Restates a design, and adds a multiple of the variance that the fitted times leave. */
    private SparseMatrix overFittedTimes(
            SparseMatrix z, Group group, CovarianceBlock block, CovarianceExtension extension, double multiple) {
        Components fitted = block.components();
        int all = group.components().size();
        SparseMatrix.Builder matrix = SparseMatrix.builder(z.columns() / all * fitted.size());
        for (int row = 0; row < z.rows(); row++) {
            for (int k = z.start(row); k < z.start(row + 1); k++) {
                int first = z.column(k) / all * fitted.size();
                int component = z.column(k) % all;
                if (component < fitted.size()) {
                    matrix.add(first + component, z.value(k));
                    continue;
                }
                CovarianceExtension.Regression regression = extension.at(component);
                for (Map.Entry<Integer, Double> slope : regression.slopes().entrySet()) {
                    matrix.add(first + slope.getKey(), z.value(k) * slope.getValue());
                }
                variances[row] += multiple * z.value(k) * z.value(k) * regression.variance();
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
