package org.polymix.engine.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Matrix;
import org.polymix.api.internal.Results;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Family;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.precision.LevelPrecision;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Part;
import org.polymix.engine.problem.Related;
import org.polymix.engine.problem.Rows;
import org.polymix.engine.score.WorkingModel;
import org.polymix.engine.solve.Uncertainty;

/**
 * Each variance's share of the total in some rows of one response, on the scale of η. A group's variance is the mean
 * over those rows of what their levels give them, each level counted alone.
 */
final class Shares {
    /** Beyond so many components, a block is taken as a whole. */
    private static final int MOST_COMPONENTS = 12;

    private final WorkingModel model;
    private final Part part;
    private final List<Source> sources = new ArrayList<>();

    /** The mean row of X, the mean offset, and the variance of the fixed part of η. */
    private final double[] meanRow;

    private final double meanOffset;
    private final double fixedVariance;

    /** The family with each of its further columns at its mean. */
    private final Family family;

    /** A variance, as the inner product of a block's covariance with the mean square of its design. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Source(String name, Block block, double[][] square, ToDoubleFunction<double[]> scale) {
        double at(double[] parameters) {
            return scale.applyAsDouble(parameters)
                    * Matrices.inner(
                            square, Matrices.sandwich(block.toData, block.structure.covariance(block.of(parameters))));
        }
    }

    /** The rows are numbered within the stack. */
    private Shares(WorkingModel model, Part part, int[] rows, double[] parameters) {
        this.model = model;
        this.part = part;
        Rows stack = model.problem.rows;
        meanRow = new double[parameters.length];
        IntStream.of(rows).forEach(i -> stack.x.addRow(i, 1.0 / rows.length, meanRow, 0));
        meanOffset = IntStream.of(rows).mapToDouble(i -> stack.offset[i]).sum() / rows.length;
        double mean = Vectors.dot(meanRow, parameters);
        fixedVariance = IntStream.of(rows)
                        .mapToDouble(i -> Math.pow(stack.x.dot(i, parameters) - mean, 2))
                        .sum()
                / Math.max(1, rows.length - 1);
        Response response = part.outcome.response;
        int[] own =
                IntStream.of(rows).map(i -> part.outcome.row(i - part.firstRow)).toArray();
        family = part.outcome.exact.withColumns(
                role -> IntStream.of(own).mapToDouble(response.column(role)).sum() / own.length);
        for (Block group : model.layout.groups) {
            SparseMatrix z = response.effects().get(group.name);
            if (z != null) {
                addGroup(group, meanSquare(z, own, group.structure.rows));
            }
        }
        if (part.residual != null) {
            double[][] square = new double[part.residual.structure.rows][part.residual.structure.rows];
            for (int row : own) {
                int component = component(response, row);
                square[component][component] += 1 / (response.weight(row) * own.length);
            }
            sources.add(new Source("Residual", part.residual, square, scale(part.residual)));
        }
    }

    static List<Estimate> of(
            WorkingModel model, double[] parameters, List<BlockReport> blocks, Uncertainty uncertainty) {
        List<Estimate> all = new ArrayList<>();
        for (Part part : model.layout.parts) {
            CovarianceBlock errors = part.residual == null ? null : blocks.get(part.residual.index).result;
            List<String> kinds = errors != null && differsByComponent(errors)
                    ? errors.components().names()
                    : List.of("");
            for (int k = 0; k < kinds.size(); k++) {
                int kind = k;
                int[] rows = IntStream.range(part.firstRow, part.endRow)
                        .filter(i -> kinds.size() == 1
                                || component(part.outcome.response, part.outcome.row(i - part.firstRow)) == kind)
                        .toArray();
                String owner = kinds.size() == 1 ? part.name() : part.name() + " [" + kinds.get(k) + "]";
                all.addAll(new Shares(model, part, rows, parameters).estimates(owner, parameters, blocks, uncertainty));
            }
        }
        return all;
    }

    /** Returns each response's R² of the fixed effects and, if it has groups, that of all effects and their share. */
    static List<Estimate> explained(
            WorkingModel model, double[] parameters, List<BlockReport> blocks, Uncertainty uncertainty) {
        List<Estimate> all = new ArrayList<>();
        for (Part part : model.layout.parts) {
            Shares shares = new Shares(
                    model, part, IntStream.range(part.firstRow, part.endRow).toArray(), parameters);
            List<Estimate> each = shares.estimates(part.name(), parameters, blocks, uncertainty);
            if (!each.isEmpty()) {
                Estimate residual = each.get(each.size() - 1);
                double marginal =
                        shares.fixedVariance / (shares.fixedVariance + Vectors.sum(shares.variances(parameters)));
                all.add(new Results.Bounded(part.name(), "R2 marginal", marginal, Double.NaN, Bounds.UNIT));
                if (each.size() > 1) {
                    all.add(new Results.Bounded(
                            part.name(),
                            "R2 conditional",
                            1 - (1 - marginal) * residual.value(),
                            Double.NaN,
                            Bounds.UNIT));
                    all.add(new Results.Bounded(
                            part.name(), "ICC", 1 - residual.value(), residual.standardError(), Bounds.UNIT));
                }
            }
        }
        return all;
    }

    private static boolean differsByComponent(CovarianceBlock errors) {
        Matrix matrix = errors.covariance();
        return matrix.rows() <= MOST_COMPONENTS
                && IntStream.range(1, matrix.rows())
                        .anyMatch(c -> Math.abs(matrix.get(c, c) - matrix.get(0, 0)) > 1e-9 * matrix.get(0, 0));
    }

    private static int component(Response response, int row) {
        return response.residual().map(residual -> residual.component(row)).orElse(0);
    }

    private static double[][] meanSquare(SparseMatrix z, int[] rows, int size) {
        double[][] square = new double[size][size];
        for (int row : rows) {
            for (int a = z.start(row); a < z.start(row + 1); a++) {
                for (int b = a; b >= z.start(row) && z.column(b) / size == z.column(a) / size; b--) {
                    square[z.column(a) % size][z.column(b) % size] += z.value(a) * z.value(b) / rows.length;
                    square[z.column(b) % size][z.column(a) % size] = square[z.column(a) % size][z.column(b) % size];
                }
            }
        }
        return square;
    }

    /** Components that never meet in one level, as direct and maternal effects do not, have a share each. */
    private void addGroup(Block group, double[][] square) {
        int[] used =
                IntStream.range(0, square.length).filter(c -> square[c][c] > 0).toArray();
        boolean apart = used.length > 1
                && used.length <= MOST_COMPONENTS
                && IntStream.of(used).allMatch(c -> Vectors.dot(square[c], square[c]) == square[c][c] * square[c][c]);
        ToDoubleFunction<double[]> scale = scale(group);
        for (int c : apart ? used : new int[0]) {
            double[][] alone = new double[square.length][square.length];
            alone[c][c] = square[c][c];
            sources.add(new Source(
                    group.name + ": " + group.structure.components.names().get(c), group, alone, scale));
        }
        if (!apart && used.length > 0) {
            sources.add(new Source(group.name, group, square, scale));
        }
    }

    private ToDoubleFunction<double[]> scale(Block block) {
        Related related = block.related;
        if (related == null || related.typicalVariance.isPresent()) {
            double stated = related == null ? 1 : related.typicalVariance.getAsDouble();
            return parameters -> stated;
        }
        LevelPrecision levelPrecision = LevelPrecision.of(related, model.kernels());
        Map<String, Double> known = new HashMap<>();
        return parameters -> known.computeIfAbsent(
                Arrays.toString(block.ofRelation(parameters)),
                key -> levelPrecision.at(block.ofRelation(parameters)).typicalVariance());
    }

    /** Returns the sources' variances, followed by the family's if the response has no residual block. */
    private double[] variances(double[] parameters) {
        double[] variances =
                sources.stream().mapToDouble(source -> source.at(parameters)).toArray();
        if (part.residual == null) {
            double latent = !part.outcome.regressions.isEmpty()
                    ? Double.NaN
                    : family.latentVariance(
                            Vectors.dot(meanRow, parameters) + meanOffset,
                            fixedVariance + Vectors.sum(variances),
                            Arrays.copyOf(part.familyParameters(parameters), part.outcome.exactParameters));
            variances = DoubleStream.concat(DoubleStream.of(variances), DoubleStream.of(latent))
                    .toArray();
        }
        return variances;
    }

    private double[] at(double[] parameters) {
        double[] variances = variances(parameters);
        Vectors.scale(variances, 1 / Vectors.sum(variances));
        return variances;
    }

    private List<Estimate> estimates(
            String owner, double[] parameters, List<BlockReport> blocks, Uncertainty uncertainty) {
        double[] shares = at(parameters);
        if (!Vectors.isFinite(shares)) {
            return List.of();
        }
        double[][] gradients = new double[shares.length][parameters.length];
        for (int j = part.residual == null ? 0 : model.layout.firstCovariance; j < parameters.length; j++) {
            double[] step = new double[parameters.length];
            step[j] = 1e-4 * uncertainty.scale[j];
            double[] change =
                    Vectors.plus(at(Vectors.plus(parameters, 1, step)), -1, at(Vectors.plus(parameters, -1, step)));
            for (int k = 0; k < shares.length; k++) {
                gradients[k][j] = change[k] / (2 * step[j]);
            }
        }
        List<Estimate> estimates = new ArrayList<>();
        for (int k = 0; k < shares.length; k++) {
            boolean gone = k < sources.size()
                    && blocks.get(sources.get(k).block().index).result.rank() == 0;
            Quantity share = gone ? Quantity.withoutError(0, parameters.length) : new Quantity(shares[k], gradients[k]);
            estimates.add(Results.Bounded.of(
                    share.named(owner, k < sources.size() ? sources.get(k).name() : "Residual", uncertainty),
                    Bounds.UNIT));
        }
        return estimates;
    }
}
