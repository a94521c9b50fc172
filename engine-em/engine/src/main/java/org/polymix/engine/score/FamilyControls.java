package org.polymix.engine.score;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.Posterior;

/**
 * The score of the families' own parameters at a draw, less linear and quadratic terms whose posterior means are zero.
 * Any coefficients would do. The derivatives over a standard deviation on either side of the mean leave little noise.
 */
final class FamilyControls {
    private final Posterior posterior;
    private final int offset;
    private final double[][] first;
    private final double[][] second;
    private final double[] variances;
    private final double[] ones;

    FamilyControls(Posterior posterior) {
        this.posterior = posterior;
        offset = posterior.layout.coefficients;
        int count = posterior.layout.parts.stream()
                .flatMapToInt(part -> IntStream.of(part.own))
                .map(j -> j + 1 - offset)
                .max()
                .orElse(0);
        variances = new double[count == 0 ? 0 : posterior.layout.nonGaussianRows];
        ones = DoubleStream.of(variances).map(h -> 1).toArray();
        first = new double[count][variances.length];
        second = new double[count][variances.length];
        posterior.precision().covariance().rowVariances(variances, 0, variances.length);
        double[] spread = DoubleStream.of(variances)
                .map(h -> Math.sqrt(Math.max(h, 1e-12)))
                .toArray();
        posterior
                .densities()
                .parameterCross(Vectors.plus(posterior.eta(), 1, spread), posterior.parameters(), first, offset);
        posterior
                .densities()
                .parameterCross(Vectors.plus(posterior.eta(), -1, spread), posterior.parameters(), second, offset);
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < spread.length; i++) {
                double above = -first[j][i];
                double below = -second[j][i];
                boolean finite = Double.isFinite(above - below);
                first[j][i] = finite ? (above + below) / 2 : 0;
                second[j][i] = finite ? (above - below) / (2 * spread[i]) : 0;
            }
        }
    }

    boolean isEmpty() {
        return first.length == 0;
    }

    /** Takes ZΛx and ZΛδ. */
    void add(double[] s, double[] shift, double[] score) {
        double[] eta = Vectors.plus(posterior.eta(), 1, s);
        Vectors.addTo(
                score,
                1,
                posterior.densities().parameterScore(eta, posterior.parameters(), new double[][] {ones}, false));
        for (int j = 0; j < first.length; j++) {
            double control = 0;
            for (int i = 0; i < variances.length; i++) {
                double noise = s[i] - shift[i];
                control += first[j][i] * noise + second[j][i] * (s[i] * noise - variances[i]) / 2;
            }
            score[offset + j] -= control;
        }
    }
}
