package org.polymix.engine.solve;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.engine.algebra.Small;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.work.FitWorkspace;
import org.polymix.engine.work.ScoreSum;

/** The estimating equations at one set of parameters. */
public final class Point {
    /** The free share below which a residual variance is held. Nearer to zero, rounding would swamp the scores. */
    private static final double SPENT = 1e-6;

    public final double[] parameters;
    public final double[] score;

    /** The log-likelihood that the score is the gradient of, or NaN. */
    public final double objective;

    /** The objective if there is one, and otherwise the workspace's log-integral. */
    public final double logLik;

    public final double[][] freeShares;
    final double[][][] matrices;
    final double[] mode;
    final double residualScale;

    /** The parameters of residual variances that have reached zero. Their scores are set to zero, so they stay. */
    final BitSet held = new BitSet();

    Point(FitWorkspace workspace, ScoreSum sum) {
        score = sum.finish();
        parameters = workspace.parameters();
        objective = sum.objective();
        logLik = Double.isNaN(objective) ? workspace.logIntegral() : objective;
        matrices = sum.matrices();
        freeShares = sum.freeShares();
        mode = workspace.mode();
        residualScale = workspace.residualScale();
        workspace.problem().layout.blocks.stream()
                .filter(block -> DoubleStream.of(freeShares[block.index]).anyMatch(share -> share < SPENT))
                .forEach(this::hold);
    }

    /** Holds each parameter that only moves spent variances, and would shrink them further. */
    private void hold(Block block) {
        double[] own = block.of(parameters);
        double[] shares = freeShares[block.index];
        double[][] factor = block.structure.factor(own);
        double[][][] slopes = block.structure.derivatives(own);
        // A share that is zero at any variance means that the fixed effects absorb those rows.
        IntPredicate spent = c -> shares[c] < SPENT
                && (shares[c] > 1e-12 || Vectors.dot(factor[c], factor[c]) < 1e-9 * Small.inner(factor, factor));
        for (int j = 0; j < slopes.length; j++) {
            double[][] slope = slopes[j];
            boolean confined = IntStream.range(0, factor.length)
                    .allMatch(c -> spent.test(c) || Vectors.dot(slope[c], slope[c]) == 0);
            if (confined && score[block.first + j] * Small.inner(factor, slope) <= 0) {
                held.set(block.first + j);
                score[block.first + j] = 0;
            }
        }
    }

    /** Cuts the held parameters off from the others in a matrix of curvatures, with 1 on the diagonal. */
    void detachHeld(double[][] matrix) {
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
