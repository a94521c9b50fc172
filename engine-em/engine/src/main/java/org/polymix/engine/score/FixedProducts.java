package org.polymix.engine.score;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.precision.LevelRows;
import org.polymix.engine.problem.Memory;
import org.polymix.sparse.SparseColumns;

/** The products of W with the columns of the fixed parameters: X, and a virtual column for each threshold. */
final class FixedProducts {
    /** Room for a dense matrix over effects. N is summed here, and between updates the slopes may use it. */
    final double[] buffer;

    /** What {@link #cross} must be multiplied by. It is too large to rescale whenever the one variance changes. */
    double scale = 1;

    private final Posterior posterior;
    private final int width;
    private double[][] gram = {};
    private @Nullable LevelRows cross;
    private int version = -1;
    private double firstWeight;

    FixedProducts(Posterior posterior) {
        this.posterior = posterior;
        width = posterior.layout.fixed;
        buffer = new double[Memory.index((long) posterior.layout.effects * width, "fixed by random effects")];
    }

    /** Returns N = Z′WX, but for its {@link #scale}. */
    LevelRows cross() {
        return Objects.requireNonNull(cross);
    }

    /** Returns Λ′N, which holds until the next call. */
    SparseColumns latentCross() {
        return cross().toLatent(posterior.lambda().scaled(scale));
    }

    /** Returns X′WX, with any directions that separation leaves open held still. */
    double[][] gram() {
        double[][] matrix = Matrices.copy(gram);
        posterior.problem.holdOpenDirections(matrix);
        return matrix;
    }

    void update(FamilyCurvature family) {
        if (version == posterior.weightVersion()) {
            double ratio = posterior.weight(0) / firstWeight;
            if (posterior.hasProportionalWeights()) {
                scale *= ratio;
                gram = Matrices.scaled(gram, ratio);
                firstWeight = posterior.weight(0);
                return;
            }
        }
        scale = 1;
        version = posterior.weightVersion();
        firstWeight = posterior.weight(0);
        if (cross != null) {
            Arrays.fill(buffer, 0);
        }
        posterior.addWeightedCross(posterior.problem.z, buffer, width);
        gram = new double[width][width];
        Matrices.addTo(gram, 0, 1, posterior.weightedGram());
        int first = posterior.layout.coefficients;
        for (int j = first; j < width; j++) {
            double[] withEffects = posterior.problem.z.transposeTimes(posterior.kernels, family.cross[j - first]);
            for (int b = 0; b < withEffects.length; b++) {
                buffer[b * width + j] = withEffects[b];
            }
            double[] withFixed = posterior.rows.x.transposeTimes(posterior.kernels, family.cross[j - first]);
            for (int k = 0; k < width; k++) {
                gram[j][k] = k < first ? withFixed[k] : family.own[j - first][k - first];
                gram[k][j] = gram[j][k];
            }
        }
        cross = new LevelRows(posterior.layout, posterior.kernels, buffer, width);
    }
}
