package org.polymix.approximation.expectationpropagation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Workspace;

/**
 * Each row's true likelihood times its cavity, N(m, v), under one set of sites. Its mass M has the derivatives α and −β
 * of log M in m. Without a closed form, quadrature is centred on the row's marginal, whose mean and variance are those
 * of this product once the sites have settled.
 */
final class TiltedMoments {
    /** α, which is the row's score. */
    final double[] slope;

    /** The sites that would match the product's mean and variance. */
    final double[] precision;

    final double[] linear;

    /** The marginal's mean, less the fixed part, and its variance. */
    final double[] mean;

    final double[] variance;

    /** The given rule, or a finer one if the marginals have outgrown it. */
    final MarginalRule rule;

    private final Workspace workspace;
    private final double[] predictor;
    private final double[] tau;
    private final double[] nu;
    private final double[] deviation;
    private double @Nullable [] centre;
    private double logLik;

    TiltedMoments(Workspace workspace, MarginalRule given, double[] tau, double[] nu) {
        this.workspace = workspace;
        this.tau = tau;
        this.nu = nu;
        workspace.setSites(tau, nu);
        int rows = tau.length;
        predictor = workspace.predictor();
        variance = workspace.rowVariances();
        mean = workspace.toRows(workspace.mode());
        deviation = new double[rows];
        double[] cavityEta = new double[rows];
        double[] v = new double[rows];
        for (int i = 0; i < rows; i++) {
            deviation[i] = Math.sqrt(Math.max(0, variance[i]));
            v[i] = variance[i] / (1 - variance[i] * tau[i]);
            cavityEta[i] = predictor[i] - v[i] * siteSlope(i);
            if (!(variance[i] * tau[i] < 1)) {
                throw workspace.infeasible("a row's cavity in ep has no positive variance");
            }
        }
        rule = given.reaching(DoubleStream.of(deviation).max().orElse(0));
        double[][] closed = workspace.convolve(cavityEta, v);
        double[][] sums = DoubleStream.of(closed[0]).anyMatch(Double::isNaN) ? integrate() : new double[0][];
        slope = closed[1];
        precision = new double[rows];
        linear = new double[rows];
        logLik = workspace.logIntegral();
        for (int i = 0; i < rows; i++) {
            double site = mean[i] * (nu[i] - tau[i] * mean[i] / 2);
            if (Double.isNaN(closed[0][i])) {
                logLik += centre()[i] + Math.log(sums[0][i]) - site;
                matchSums(i, v[i], sums);
            } else {
                logLik += closed[0][i]
                        - Math.log1p(-variance[i] * tau[i]) / 2
                        + v[i] * siteSlope(i) * siteSlope(i) / 2
                        - site;
                match(i, v[i], -closed[2][i], 1 + v[i] * closed[2][i]);
            }
        }
    }

    double logLik() {
        return logLik;
    }

    /** Returns the slope of a row's present site at its mean, which equals α at the solution. */
    double siteSlope(int row) {
        return nu[row] - tau[row] * mean[row];
    }

    /** Takes β, and the share 1 − vβ of the cavity's variance that the row leaves. */
    private void match(int row, double v, double beta, double left) {
        precision[row] = beta / left;
        linear[row] = (slope[row] + beta * (mean[row] - v * siteSlope(row))) / left;
    }

    /** Moments of d1 keep their digits when the cavity is narrow, and moments of η when the likelihood is. */
    private void matchSums(int row, double v, double[][] sums) {
        double mass = sums[0][row];
        if (variance[row] * tau[row] < 0.5) {
            double excess = sums[1][row] / mass;
            double beta = excess * excess - sums[2][row] / mass;
            slope[row] = siteSlope(row) + excess;
            match(row, v, beta, 1 - v * beta);
        } else {
            double shift = sums[3][row] / mass;
            double left = variance[row] * (sums[4][row] / mass - shift * shift) / v;
            slope[row] = siteSlope(row) + deviation[row] * shift / v;
            match(row, v, (1 - left) / v, left);
        }
    }

    /** Returns the sums of 1, e, e² + d2, z and z² over the points, where e is d1 less the site's slope. */
    private double[][] integrate() {
        double[][] sums = new double[5][tau.length];
        for (int k = 0; k < rule.size(); k++) {
            double z = rule.node(k);
            double[][] d = workspace.derivativesAt(predictorAt(z), 2);
            double[] weights = weights(k, d[0]);
            for (int i = 0; i < weights.length; i++) {
                if (weights[i] != 0) {
                    double excess = d[1][i] - siteSlope(i);
                    sums[0][i] += weights[i];
                    sums[1][i] += weights[i] * excess;
                    sums[2][i] += weights[i] * (excess * excess + d[2][i]);
                    sums[3][i] += weights[i] * z;
                    sums[4][i] += weights[i] * z * z;
                }
            }
        }
        return sums;
    }

    /** Adds the expected scores of the families' own parameters. */
    void addFamily(Score score) {
        double[] masses = integrate()[0];
        for (int k = 0; k < rule.size(); k++) {
            double[] eta = predictorAt(rule.node(k));
            double[] weights = weights(k, workspace.derivativesAt(eta, 0)[0]);
            Arrays.setAll(weights, i -> weights[i] / masses[i]);
            score.addFamily(eta, weights);
        }
    }

    private double[] predictorAt(double z) {
        double[] eta = new double[predictor.length];
        for (int i = 0; i < eta.length; i++) {
            eta[i] = predictor[i] + deviation[i] * z;
        }
        return eta;
    }

    private double[] centre() {
        if (centre == null) {
            centre = workspace.derivativesAt(predictor, 0)[0];
        }
        return centre;
    }

    /** Turns d0 at one point, in place, into the point's weight times the ratio of the likelihood to the site. */
    private double[] weights(int point, double[] d0) {
        double[] atMean = centre();
        for (int i = 0; i < d0.length; i++) {
            double step = deviation[i] * rule.node(point);
            d0[i] = Math.exp(rule.logWeight(point) + d0[i] - atMean[i] - step * (siteSlope(i) - tau[i] * step / 2));
        }
        return d0;
    }
}
