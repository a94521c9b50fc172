package org.polymix.engine.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Matrix;
import org.polymix.api.internal.Results;
import org.polymix.api.model.Bounds;
import org.polymix.api.spi.Shape;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Related;
import org.polymix.engine.problem.Structure;
import org.polymix.engine.score.Point;
import org.polymix.engine.solve.Geometry;
import org.polymix.engine.solve.Uncertainty;

/** One covariance block in the data's units, with directions that have vanished set to exactly zero. */
final class BlockReport {
    final List<Quantity> natural = new ArrayList<>();
    final CovarianceBlock result;

    private final Geometry geometry;
    private final Block block;
    private final Uncertainty uncertainty;
    private final int parameters;
    private final double[][] covariance;
    private final double[][][] slopes;
    private int rank;

    BlockReport(Geometry geometry, Point point, Uncertainty uncertainty) {
        this.geometry = geometry;
        this.uncertainty = uncertainty;
        block = geometry.block;
        parameters = point.parameters.length;
        double[][] factor = Matrices.times(block.toData, truncated(point.freeShares[block.index]));
        covariance = Matrices.outer(factor);
        slopes = new double[geometry.slopes.length][][];
        Arrays.setAll(slopes, j -> Structure.covarianceSlope(factor, Matrices.times(block.toData, geometry.slopes[j])));
        addNatural(block.of(point.parameters));
        List<Estimate> named = new ArrayList<>();
        for (Quantity quantity : natural) {
            named.add(quantity.named(
                    block.name, block.structure.names.get(named.size()), uncertainty, isVariance(quantity.value)));
        }
        Related related = block.related;
        if (related != null) {
            for (int j = 0; j < related.names.size(); j++) {
                Quantity quantity = ofRelation(related, point, j);
                natural.add(quantity);
                named.add(Results.Bounded.of(
                        quantity.named(
                                block.name,
                                related.names.get(j),
                                uncertainty,
                                related.bounds(j).equals(Bounds.POSITIVE)),
                        related.bounds(j)));
            }
        }
        result = new Results.Covariance(
                block.name,
                block.structure.name(),
                block.structure.components,
                Matrix.ofRows(covariance),
                errors(false),
                errors(true),
                List.copyOf(named),
                rank,
                rank < block.structure.columns,
                Optional.ofNullable(related).map(found -> found.relation),
                List.copyOf(named.subList(block.structure.size(), named.size())));
    }

    private Quantity ofRelation(Related related, Point point, int index) {
        double[] own = block.ofRelation(point.parameters);
        double value = related.natural(own)[index];
        if (rank == 0 || point.held.get(block.end + index)) {
            return Quantity.withoutError(value, parameters);
        }
        double[] gradient = new double[parameters];
        for (int j = 0; j < own.length; j++) {
            double[] step = new double[own.length];
            step[j] = 1e-4;
            gradient[block.end + j] = (related.natural(Vectors.plus(own, 1, step))[index]
                            - related.natural(Vectors.plus(own, -1, step))[index])
                    / (2 * step[j]);
        }
        return new Quantity(value, gradient);
    }

    private double[][] truncated(double[] freeShares) {
        double[] scale = new double[geometry.factor.length];
        Arrays.setAll(scale, i -> i < freeShares.length ? Math.sqrt(Math.max(0, freeShares[i])) : 1);
        double[][] metric = Spectrum.scaled(geometry.metric, scale);
        Spectrum signal = new Spectrum(Matrices.sandwich(Matrices.transposed(geometry.factor), metric));
        double[] kept = DoubleStream.of(signal.values)
                .map(v -> v < Geometry.VANISHED ? 0 : 1)
                .toArray();
        rank = (int) Vectors.sum(kept);
        if (rank == kept.length || block.isResidual()) {
            return geometry.factor;
        }
        double[][] factor = Matrices.times(geometry.factor, signal.with(kept));
        for (int i = 0; i < factor.length; i++) {
            if (Vectors.dot(factor[i], factor[i]) * metric[i][i] < Geometry.VANISHED * Geometry.VANISHED) {
                Arrays.fill(factor[i], 0);
            }
        }
        return factor;
    }

    private void addNatural(double[] own) {
        boolean whole = rank == block.structure.columns;
        boolean invariant = block.structure.invariance != Shape.Invariance.NONE;
        double[] values =
                invariant && !whole ? block.structure.natural(block.structure.start(covariance)) : naturalAt(own);
        double[][] gradients = new double[values.length][parameters];
        for (int j = 0; j < own.length; j++) {
            double[] step = new double[own.length];
            step[j] = 1e-4 * uncertainty.scale[block.first + j];
            for (int i = 0; i < 200 && !(geometry.relativeSize(step) < 1e-4); i++) {
                step[j] /= 2;
            }
            double[] change =
                    Vectors.plus(naturalAt(Vectors.plus(own, 1, step)), -1, naturalAt(Vectors.plus(own, -1, step)));
            for (int i = 0; i < values.length; i++) {
                gradients[i][block.first + j] = change[i] / (2 * step[j]);
            }
        }
        for (int i = 0; i < values.length; i++) {
            boolean gone = rank == 0 || (!whole && values[i] == 0);
            natural.add(gone ? Quantity.withoutError(values[i], parameters) : new Quantity(values[i], gradients[i]));
        }
    }

    private double[] naturalAt(double[] own) {
        return naturalAt(block, own);
    }

    static double[] naturalAt(Block block, double[] own) {
        Structure structure = block.structure;
        return structure.invariance == Shape.Invariance.NONE
                ? structure.natural(own)
                : structure.natural(
                        structure.start(Matrices.outer(Matrices.times(block.toData, structure.factor(own)))));
    }

    private Matrix errors(boolean ofCorrelations) {
        double[][] errors = new double[covariance.length][covariance.length];
        for (int a = 0; a < errors.length; a++) {
            for (int b = 0; b <= a; b++) {
                double product = Math.sqrt(covariance[a][a]) * Math.sqrt(covariance[b][b]);
                double[] gradient = new double[parameters];
                for (int j = 0; j < slopes.length; j++) {
                    double relative = (slopes[j][a][a] / covariance[a][a] + slopes[j][b][b] / covariance[b][b]) / 2;
                    gradient[block.first + j] = ofCorrelations
                            ? (slopes[j][a][b] - covariance[a][b] * relative) / product
                            : slopes[j][a][b];
                }
                boolean bounded = ofCorrelations && Math.abs(covariance[a][b]) > (1 - 1e-12) * product;
                errors[a][b] =
                        product == 0 || bounded ? Double.NaN : new Quantity(0, gradient).standardError(uncertainty);
                errors[b][a] = errors[a][b];
            }
        }
        return Matrix.ofRows(errors);
    }

    /** A structure does not say which of its parameters are variances, but those stand on the diagonal. */
    private boolean isVariance(double value) {
        return value > 0
                && IntStream.range(0, covariance.length)
                        .anyMatch(i -> Math.abs(covariance[i][i] - value) <= 1e-9 * value);
    }
}
