package org.polymix.engine.result;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.polymix.api.fit.Estimand;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Bounds;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Part;
import org.polymix.engine.problem.Related;
import org.polymix.engine.solve.Profile;

/** The reported quantities as functions of the engine's parameters, in the order of {@link Fit#estimates()}. */
public final class Estimands {
    private final Layout layout;
    private final List<Profile.Target> parameters = new ArrayList<>();
    /** How to find each one's estimate among the reports of the blocks, at some parameters. */
    private final List<BiFunction<List<BlockReport>, double[], Quantity>> estimates = new ArrayList<>();

    private final List<Function<double[], double[][]>> covariances = new ArrayList<>();

    public Estimands(Layout layout) {
        this.layout = layout;
        for (Part part : layout.parts) {
            for (double[] gradient : ResponseReport.fixedGradients(part, layout.size)) {
                add(at -> Vectors.dot(gradient, at));
                estimates.add((blocks, at) -> new Quantity(Vectors.dot(gradient, at), gradient));
            }
        }
        for (Part part : layout.parts) {
            for (int j = firstReported(part); j < part.own.length; j++) {
                addFamily(part, j);
            }
        }
        layout.groups.forEach(this::addBlock);
        for (Part part : layout.parts) {
            if (part.residual != null) {
                addBlock(part.residual);
            } else if (part.outcome.exact.isGaussian()) {
                addFamily(part, 0);
                covariances.add(at -> new double[][] {{part.familyParameters(at)[0]}});
            }
        }
    }

    /** A normal response that a method treats as any other has its variance first, reported as a residual. */
    private static int firstReported(Part part) {
        return part.residual == null && part.outcome.exact.isGaussian() ? 1 : 0;
    }

    private void add(ToDoubleFunction<double[]> value) {
        parameters.add(new Profile.Target(
                value, DoubleUnaryOperator.identity(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    private void addFamily(Part part, int j) {
        estimates.add((blocks, at) -> ResponseReport.familyParameter(part, j, at));
        Bounds bounds = part.outcome.parameters.get(j).bounds();
        if (bounds.isBounded()) {
            parameters.add(new Profile.Target(
                    at -> at[part.own[j]], bounds::fromLink, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        } else {
            add(at -> ResponseReport.familyParameter(part, j, at).value);
        }
    }

    private void addBlock(Block block) {
        IntStream.range(0, block.structure.size()).forEach(j -> {
            add(at -> BlockReport.naturalAt(block, block.of(at))[j]);
            estimates.add((blocks, at) -> blocks.get(block.index).natural.get(j));
        });
        Related related = block.related;
        if (related != null) {
            for (int j = 0; j < related.names.size(); j++) {
                int index = j;
                Bounds bounds = related.bounds(j);
                parameters.add(new Profile.Target(
                        at -> bounds.toLink(related.natural(block.ofRelation(at))[index]),
                        bounds::fromLink,
                        Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY));
                estimates.add((blocks, at) -> blocks.get(block.index).natural.get(block.structure.size() + index));
            }
        }
        covariances.add(at -> Matrices.sandwich(block.toData, block.structure.covariance(block.of(at))));
    }

    public Profile.Target target(Estimand estimand) {
        if (estimand.kind() == Estimand.Kind.PARAMETER) {
            return parameters.get(estimand.index());
        }
        Function<double[], double[][]> covariance = covariances.get(estimand.index());
        int a = estimand.first();
        int b = estimand.second();
        if (estimand.kind() == Estimand.Kind.DEVIATION) {
            // The variance is smooth where the standard deviation has a corner.
            return new Profile.Target(at -> covariance.apply(at)[a][a], Math::sqrt, 0, Double.POSITIVE_INFINITY);
        }
        ToDoubleFunction<double[]> correlation = at -> {
            double[][] matrix = covariance.apply(at);
            return matrix[a][b] / Math.sqrt(matrix[a][a]) / Math.sqrt(matrix[b][b]);
        };
        return new Profile.Target(correlation, DoubleUnaryOperator.identity(), -1, 1);
    }

    /** Returns the estimates with their gradients. */
    List<Quantity> estimates(List<BlockReport> blocks, double[] at) {
        return estimates.stream().map(estimate -> estimate.apply(blocks, at)).toList();
    }

    int size() {
        return parameters.size();
    }

    /** Returns the matrix that takes the estimates back to the coefficients and thresholds. */
    double[][] toFixed() {
        double[][] map = new double[layout.fixed][size()];
        int estimate = layout.coefficients;
        for (Part part : layout.parts) {
            Matrices.addTo(map, part.firstFixed, 1, WarmStart.upperInverse(part.outcome.scaling.toData()));
            for (int j = firstReported(part); j < part.own.length; j++, estimate++) {
                if (part.own[j] < layout.fixed) {
                    map[part.own[j]][estimate] = 1;
                    for (int c = part.firstFixed; c < part.endFixed; c++) {
                        Vectors.addTo(map[part.own[j]], part.outcome.scaling.constant(c - part.firstFixed), map[c]);
                    }
                }
            }
        }
        return map;
    }
}
