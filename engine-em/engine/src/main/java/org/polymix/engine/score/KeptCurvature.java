package org.polymix.engine.score;

import java.util.List;
import org.polymix.api.fit.Curvature;
import org.polymix.api.fit.Matrix;
import org.polymix.api.internal.Results;
import org.polymix.api.model.SparseMatrix;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.posterior.Posterior;
import org.polymix.sparse.SparseColumns;

/** Writes H and its cross with the fixed parameters as sparse matrices, which outlive the workspace. */
final class KeptCurvature {
    private KeptCurvature() {}

    /** The matrix takes the reported estimates to the fixed parameters, with a row for each of the latter. */
    static Curvature of(Posterior posterior, FixedProducts products, double[][] fromEstimates, int estimates) {
        List<Matrix> factors = posterior.layout.groups.stream()
                .map(g -> Matrix.ofRows(Matrices.times(g.toData, g.structure.factor(g.of(posterior.parameters())))))
                .toList();
        return new Results.AtMode(
                factors,
                posterior.precision().lowerTriangle(),
                cross(posterior, products, SparseMatrix.ofRows(fromEstimates), estimates),
                posterior.precision().latentPrecision().lowerTriangle());
    }

    private static SparseMatrix cross(
            Posterior posterior, FixedProducts products, SparseMatrix fromEstimates, int estimates) {
        SparseColumns latent = products.latentCross();
        SparseMatrix.Builder cross = SparseMatrix.builder(estimates).reserve(latent.rows() + 1, latent.value.length);
        for (int u = 0; u < posterior.layout.latent; u++) {
            for (int e = latent.start[u]; e < latent.start[u + 1]; e++) {
                int j = latent.column[e];
                double value = latent.value[e];
                if (value != 0) {
                    for (int k = fromEstimates.start(j); k < fromEstimates.start(j + 1); k++) {
                        cross.add(fromEstimates.column(k), value * fromEstimates.value(k));
                    }
                }
            }
            cross.endRow();
        }
        return cross.build();
    }
}
