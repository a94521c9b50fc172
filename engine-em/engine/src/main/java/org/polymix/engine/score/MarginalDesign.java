package org.polymix.engine.score;

import java.util.Arrays;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Memory;

/**
 * X in coordinates in which the fixed effects have the covariance I, and Var(y)⁻¹ times that. Both are kept by columns.
 */
public final class MarginalDesign {
    /** T, which takes those coordinates to β, and L = T⁻ᵀ. */
    public final double[][] toFixed;

    public final double[][] lower;
    final double[][] x;
    final double[][] weighted;
    final Posterior posterior;

    MarginalDesign(Posterior posterior, FixedBlock block) {
        this.posterior = posterior;
        Layout layout = posterior.layout;
        int width = layout.fixed;
        Memory.require(32.0 * width * layout.rows, "Adjusting the standard errors", "Or use fewer fixed effects.");
        lower = block.lower;
        double[][] inverse = Matrices.lowerInverse(lower);
        toFixed = Matrices.transposed(inverse);
        double[] slopes = block.effectSlopes();
        x = new double[width][];
        weighted = new double[width][];
        posterior.kernels.workers.run(width, (j, worker) -> {
            double[] effects = new double[layout.effects];
            Arrays.setAll(effects, b -> slopes[b * width + j]);
            x[j] = posterior.rows.x.times(posterior.kernels, inverse[j]);
            weighted[j] =
                    posterior.weigh(Vectors.plus(x[j], -1, posterior.problem.z.times(posterior.kernels, effects)));
        });
    }

    /** Returns A′B, which must be symmetric, for two matrices that are kept by columns. */
    double[][] cross(double[][] a, double[][] b) {
        double[][] product = new double[a.length][a.length];
        posterior.kernels.workers.run(a.length, (i, worker) -> {
            for (int j = 0; j <= i; j++) {
                product[i][j] = Vectors.dot(a[i], b[j]);
                product[j][i] = product[i][j];
            }
        });
        return product;
    }
}
