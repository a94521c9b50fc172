package org.polymix.engine.work;

import java.util.List;
import org.polymix.api.fit.Curvature;
import org.polymix.api.fit.Matrix;
import org.polymix.api.internal.Results;
import org.polymix.api.model.SparseMatrix;
import org.polymix.engine.algebra.Small;
import org.polymix.engine.problem.LevelPattern;

/** Writes H and its cross with the fixed parameters as sparse matrices, which outlive the workspace. */
final class Curvatures {
    private Curvatures() {}

    /** The matrix takes the reported estimates to the fixed parameters, with a row for each of the latter. */
    static Curvature of(State state, FixedProducts products, double[][] fromEstimates, int estimates) {
        List<Matrix> factors = state.layout.groups.stream()
                .map(g -> Matrix.ofRows(Small.times(g.toData, g.structure.factor(g.of(state.parameters)))))
                .toList();
        return new Results.AtMode(
                factors, precision(state), cross(state, products, SparseMatrix.ofRows(fromEstimates), estimates));
    }

    private static SparseMatrix precision(State state) {
        LevelPattern pattern = state.problem.pattern;
        double[] values = new double[pattern.latentBlocks[pattern.nodes]];
        state.levels.precision(state.lambda, state.precision.curvature, values);
        SparseMatrix.Builder lower =
                SparseMatrix.builder(state.layout.latent).reserve(state.layout.latent + 1, values.length);
        for (int node = 0; node < pattern.nodes; node++) {
            for (int i = 0; i < pattern.latent(node); i++) {
                int block = pattern.latentBlocks[node];
                for (int e = pattern.linkStart[node]; e < pattern.linkStart[node + 1]; e++) {
                    int other = pattern.link[e];
                    int width = pattern.latent(other);
                    for (int j = 0; j < (other == node ? i + 1 : width); j++) {
                        lower.add(pattern.latentStart[other] + j, values[block + i * width + j]);
                    }
                    block += pattern.latent(node) * width;
                }
                lower.endRow();
            }
        }
        return lower.build();
    }

    private static SparseMatrix cross(State state, FixedProducts products, SparseMatrix fromEstimates, int estimates) {
        int width = state.layout.fixed;
        double[] dense = state.lambda.scaled(products.scale).transposeTimes(products.cross, width);
        SparseMatrix.Builder cross = SparseMatrix.builder(estimates);
        for (int u = 0; u < state.layout.latent; u++) {
            for (int j = 0; j < width; j++) {
                double value = dense[u * width + j];
                for (int k = fromEstimates.start(j); value != 0 && k < fromEstimates.start(j + 1); k++) {
                    cross.add(fromEstimates.column(k), value * fromEstimates.value(k));
                }
            }
            cross.endRow();
        }
        return cross.build();
    }
}
