package org.polymix.engine.score;

import java.util.Arrays;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.Posterior;

/** The products of W with the columns of the fixed parameters: X, and a virtual column for each threshold. */
final class FixedProducts {
    /** N = Z′WX, stored by rows. */
    final double[] cross;

    /** What {@link #cross} must be multiplied by. It is too large to rescale whenever the one variance changes. */
    double scale = 1;

    private final Posterior posterior;
    private final int width;
    private final double[] gram;
    private int version = -1;
    private double firstWeight;

    FixedProducts(Posterior posterior, double[] cross) {
        this.posterior = posterior;
        width = posterior.layout.fixed;
        this.cross = cross;
        gram = new double[width * width];
    }

    /** Returns X′WX, with any directions that separation leaves open held still. */
    double[][] gram() {
        double[][] matrix = Matrices.rows(gram, width, width);
        posterior.problem.holdOpenDirections(matrix);
        return matrix;
    }

    void update(FamilyCurvature family) {
        if (version == posterior.weightVersion()) {
            double ratio = posterior.weight(0) / firstWeight;
            if (posterior.hasProportionalWeights()) {
                scale *= ratio;
                Vectors.scale(gram, ratio);
                firstWeight = posterior.weight(0);
                return;
            }
        }
        scale = 1;
        version = posterior.weightVersion();
        firstWeight = posterior.weight(0);
        ThreadedKernels kernels = posterior.kernels;
        int grain = posterior.layout.rows < 4096 ? 2 : 1;
        kernels.split(2, grain, (from, to, piece) -> {
            for (int which = from; which < to; which++) {
                double[] target = which == 0 ? cross : gram;
                Arrays.fill(target, 0);
                posterior.addWeightedCross(which == 0 ? posterior.problem.z : posterior.rows.x, target, width);
            }
        });
        int first = posterior.layout.coefficients;
        for (int j = first; j < width; j++) {
            double[] withEffects = posterior.problem.z.transposeTimes(family.cross[j - first]);
            for (int b = 0; b < withEffects.length; b++) {
                cross[b * width + j] = withEffects[b];
            }
            double[] withFixed = posterior.rows.x.transposeTimes(family.cross[j - first]);
            for (int k = 0; k < width; k++) {
                gram[j * width + k] = k < first ? withFixed[k] : family.own[j - first][k - first];
                gram[k * width + j] = gram[j * width + k];
            }
        }
    }
}
