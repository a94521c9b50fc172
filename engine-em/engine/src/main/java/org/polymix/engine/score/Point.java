package org.polymix.engine.score;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;

/** The estimating equations at one set of parameters. */
public final class Point {
    /** The free share below which a residual variance is held. Nearer to zero, rounding would swamp the scores. */
    private static final double VANISHED = 1e-6;

    public final double[] parameters;
    public final double[] score;

    /** The log-likelihood that the score is the gradient of, or NaN. */
    public final double objective;

    /** The objective if there is one, and otherwise the Laplace value. */
    public final double logLik;

    public final double[][] freeShares;
    public final double[][][] matrices;
    /** Whether the score has a local correction, which the matrices lack. */
    public final boolean corrected;

    final double[] mode;

    /** For a linear model, r′Var(y)⁻¹r over its degrees of freedom. */
    public final double residualScale;

    /**
     * The parameters of residual variances that have reached zero, and those of relations at their limits. Their scores
     * are set to zero, so they stay.
     */
    public final BitSet held = new BitSet();

    Point(Posterior posterior, ScoreSum sum, @Nullable FixedBlock restriction) {
        Layout layout = posterior.layout;
        score = sum.finish();
        parameters = posterior.parameters().clone();
        objective = sum.objective();
        logLik = Double.isNaN(objective)
                ? posterior.logIntegral() + (restriction == null ? 0 : restriction.restriction())
                : objective;
        matrices = sum.matrices();
        corrected = sum.isCorrected();
        freeShares = sum.freeShares();
        mode = posterior.mode();
        residualScale = -2 * posterior.value() / (layout.rows - (restriction == null ? 0 : layout.fixed));
        layout.blocks.stream()
                .filter(block -> DoubleStream.of(freeShares[block.index]).anyMatch(share -> share < VANISHED))
                .forEach(this::hold);
        for (Block block : layout.blocks) {
            if (block.related != null) {
                for (int j = block.end; j < block.stop; j++) {
                    int side = block.related.limit(j - block.end, parameters[j]);
                    if (side != 0 && side * score[j] >= 0) {
                        held.set(j);
                        score[j] = 0;
                    }
                }
            }
        }
    }

    /** Holds each parameter that only moves vanished variances, and would shrink them further. */
    private void hold(Block block) {
        double[] own = block.of(parameters);
        double[] shares = freeShares[block.index];
        double[][] factor = block.structure.factor(own);
        double[][][] slopes = block.structure.derivatives(own);
        // A share that is zero at any variance means that the fixed effects absorb those rows.
        IntPredicate vanished = c -> shares[c] < VANISHED
                && (shares[c] > 1e-12 || Vectors.dot(factor[c], factor[c]) < 1e-9 * Matrices.inner(factor, factor));
        for (int j = 0; j < slopes.length; j++) {
            double[][] slope = slopes[j];
            boolean confined = IntStream.range(0, factor.length)
                    .allMatch(c -> vanished.test(c) || Vectors.dot(slope[c], slope[c]) == 0);
            if (confined && score[block.first + j] * Matrices.inner(factor, slope) <= 0) {
                held.set(block.first + j);
                score[block.first + j] = 0;
            }
        }
    }

    /** Cuts the held parameters off from the others in a matrix of curvatures, with 1 on the diagonal. */
    public void detachHeld(double[][] matrix) {
        held.stream().forEach(j -> {
            for (int k = 0; k < matrix.length; k++) {
                matrix[j][k] = k == j ? 1 : 0;
                matrix[k][j] = matrix[j][k];
            }
        });
    }

    public boolean maximizes() {
        return !Double.isNaN(objective);
    }
}
