package org.polymix.engine.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Curvature;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.internal.Results;
import org.polymix.api.model.Components;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.Relatedness;
import org.polymix.api.model.Residual;
import org.polymix.api.model.Response;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.problem.Origins;
import org.polymix.engine.problem.Related;
import org.polymix.engine.result.SeriesReport;

/**
 * Fits each long series as the related levels that its structure names, in time that grows with its length. The fit is
 * then told as that of the model as it was stated.
 */
final class LongSeries {
    /** Up to so many components, a dense factor is as quick. */
    private static final int SHORT = 30;

    /** The model to fit. */
    final Model model;

    private final Catalog catalog;

    /** The components of each group and each residual that was restated. */
    private final Map<String, Components> groups = new HashMap<>();

    private final Map<String, Components> residuals = new HashMap<>();
    private final Model stated;

    LongSeries(Catalog catalog, Model stated, boolean ofGroups) {
        this.catalog = catalog;
        this.stated = stated;
        Model.Builder builder = Model.builder();
        stated.groups().forEach(group -> builder.group(ofGroups ? restate(group) : group));
        stated.responses().forEach(response -> builder.response(restate(response)));
        stated.warnings().forEach(builder::warning);
        stated.notes().forEach(builder::note);
        model = groups.isEmpty() && residuals.isEmpty() ? stated : builder.build();
    }

    private Optional<Relation> relation(String structure, Components components) {
        return components.size() <= SHORT || !components.strata().isEmpty()
                ? Optional.empty()
                : catalog.named(CovarianceStructure.class, structure)
                        .asRelation()
                        .map(name -> catalog.named(Relation.class, name));
    }

    /** The effects keep their order, so the design stays as it is. */
    private Group restate(Group group) {
        Components times = group.components();
        Relation relation = relation(group.structure(), times).orElse(null);
        if (relation == null
                || group.relatedness().isPresent()
                || !group.arguments().isEmpty()) {
            return group;
        }
        groups.put(group.name(), times);
        return Group.related(
                group.name(),
                relate(relation, group.size(), k -> times.coordinate(k % times.size()), k -> k / times.size()),
                Components.of("(Intercept)"),
                group.structure());
    }

    private Response restate(Response response) {
        Residual errors =
                response.residual().filter(found -> found.arguments().isEmpty()).orElse(null);
        Relation relation = errors == null
                ? null
                : relation(errors.structure(), errors.components()).orElse(null);
        if (errors == null || relation == null) {
            return response;
        }
        residuals.put(response.name(), errors.components());
        Relatedness rows = relate(
                relation, errors.rows(), row -> errors.components().coordinate(errors.component(row)), errors::unit);
        return response.withResidual(Residual.related(
                errors.structure(),
                rows,
                IntStream.range(0, errors.rows()).map(errors::unit).toArray()));
    }

    private record Times(int rows, IntToDoubleFunction time) implements RelationTable {
        @Override
        public String name() {
            return "the series";
        }

        @Override
        public List<String> header() {
            return List.of("time");
        }

        @Override
        public String text(int row, int column) {
            return Double.toString(number(row, column));
        }

        @Override
        public double number(int row, int column) {
            return time.applyAsDouble(row);
        }
    }

    private static Relatedness relate(Relation relation, int size, IntToDoubleFunction time, IntUnaryOperator series) {
        List<String> labels =
                IntStream.range(0, size).mapToObj(Integer::toString).toList();
        List<String> by =
                IntStream.range(0, size).map(series).mapToObj(Integer::toString).toList();
        RelatedLevels levels =
                relation.relate(RelationInput.of(labels, new Times(size, time)).withColumn("by", by));
        if (!levels.levels().equals(labels)) {
            throw Origins.blame("relation", relation, new IllegalStateException("it changed the order of the levels"));
        }
        return Relatedness.of(relation.name(), levels);
    }

    /** Returns a fit of {@link #model} as one of the stated model. */
    Fit restore(Fit fit, ThreadedKernels kernels) {
        if (model.equals(stated)) {
            return fit;
        }
        List<CovarianceBlock> random = new ArrayList<>(fit.random());
        List<Effects> effects = new ArrayList<>(fit.effects());
        List<Matrix> factors =
                new ArrayList<>(fit.curvature().map(Curvature::factors).orElse(List.of()));
        for (int g = 0; g < random.size(); g++) {
            Group group = stated.groups().get(g);
            if (groups.containsKey(group.name())) {
                random.set(g, overTimes(fit, random.get(g), group.components(), kernels));
                Effects flat = effects.get(g);
                effects.set(
                        g,
                        new Results.Predicted(
                                group,
                                folded(flat.values(), group),
                                folded(flat.standardErrors(), group),
                                folded(flat.conditionalDeviations(), group)));
                if (!factors.isEmpty()) {
                    factors.set(
                            g,
                            Matrix.ofRows(Matrices.scaled(
                                    Matrices.identity(group.components().size()),
                                    factors.get(g).get(0, 0))));
                }
            }
        }
        List<ResponseFit> responses = fit.responses().stream()
                .map(r -> {
                    Components times = residuals.get(r.name());
                    return times == null
                            ? r
                            : new Results.OfResponse(
                                    r.name(),
                                    r.family(),
                                    r.observations(),
                                    r.categories(),
                                    r.fixed(),
                                    r.familyParameters(),
                                    r.residual().map(block -> overTimes(fit, block, times, kernels)),
                                    r.aliases(),
                                    r.modifications(),
                                    r.regressedBounds(),
                                    r.regressedAliases());
                })
                .toList();
        return ((Results.Whole) fit)
                .withBlocks(
                        responses,
                        random,
                        effects,
                        fit.curvature()
                                .map(at -> new Results.AtMode(
                                        List.copyOf(factors), at.precision(), at.cross(), at.prior())));
    }

    private static Matrix folded(Matrix column, Group group) {
        return Matrix.of(
                group.levels().size(),
                group.components().size(),
                IntStream.range(0, column.rows())
                        .mapToDouble(k -> column.get(k, 0))
                        .toArray());
    }

    private CovarianceBlock overTimes(Fit fit, CovarianceBlock block, Components times, ThreadedKernels kernels) {
        Relatedness one = relate(
                catalog.named(Relation.class, block.relation().orElseThrow()), times.size(), times::coordinate, k -> 0);
        return SeriesReport.of(fit, block, times, new Related(one), kernels);
    }
}
