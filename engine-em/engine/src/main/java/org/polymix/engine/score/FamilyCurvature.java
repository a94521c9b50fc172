package org.polymix.engine.score;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.Densities;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Part;

/** The second derivatives of the log-density that involve the families' own parameters, at the mode. */
final class FamilyCurvature {
    private static final double STEP = 1e-5;

    /** −∂d1/∂φ over the non-Gaussian rows: for a parameter φ, what Wx is for a column of X. */
    final double[][] cross;

    /** −Σ ∂²d0/∂φ∂φ′. */
    final double[][] own;

    FamilyCurvature(Posterior posterior) {
        Layout layout = posterior.layout;
        int first = layout.coefficients;
        int count = layout.firstCovariance - first;
        cross = new double[count][layout.nonGaussianRows];
        double[][] second = new double[count][count];
        if (count > 0) {
            Densities densities = posterior.densities();
            densities.parameterCross(posterior.eta(), posterior.parameters(), cross, first);
            BitSet served = densities.addRegressedCurvature(posterior.eta(), posterior.parameters(), second, first);
            if (served.cardinality() < count) {
                difference(posterior, second, served);
            }
        }
        own = Matrices.symmetric(second);
        layout.parts.forEach(part -> matchThresholds(posterior, part));
    }

    /** Fills the rows that are not yet served. */
    private static void difference(Posterior posterior, double[][] second, BitSet served) {
        int first = posterior.layout.coefficients;
        double[][] weights = {new double[posterior.layout.nonGaussianRows]};
        Arrays.fill(weights[0], 1);
        double[] centre = posterior.densities().parameterScore(posterior.eta(), posterior.parameters(), weights, false);
        for (int j = served.nextClearBit(0); j < second.length; j = served.nextClearBit(j + 1)) {
            double[] moved = posterior.parameters().clone();
            double step = STEP * Math.max(1, Math.abs(moved[first + j]));
            moved[first + j] += step;
            double[] change = Vectors.plus(
                    centre, -1, posterior.densities().parameterScore(posterior.eta(), moved, weights, false));
            second[j] = Arrays.copyOfRange(change, first, first + second.length);
            Vectors.scale(second[j], 1 / step);
        }
    }

    /**
     * Moving all thresholds is moving η, which fixes their sums. Imposing that exactly matters, since the information
     * on the thresholds is a small difference of these terms, and W may be expected weights or sites.
     */
    private void matchThresholds(Posterior posterior, Part part) {
        int first = posterior.layout.coefficients;
        int[] thresholds = IntStream.of(part.own)
                .filter(j -> j < posterior.layout.fixed)
                .map(j -> j - first)
                .toArray();
        if (thresholds.length > 0) {
            for (int i = part.firstRow; i < part.endRow; i++) {
                double sum = 0;
                for (int j : thresholds) {
                    sum += cross[j][i];
                }
                double ratio = -posterior.weight(i) / sum;
                for (int j : thresholds) {
                    cross[j][i] *= ratio > 0 && ratio < 1e3 ? ratio : 1;
                }
            }
        }
        for (int j : thresholds) {
            own[j][j] = -Vectors.sum(cross[j]);
            for (int other : thresholds) {
                own[j][j] -= other == j ? 0 : own[j][other];
            }
        }
    }
}
