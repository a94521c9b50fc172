package org.polymix.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.polymix.api.model.Model;

/**
 * Independent squares of binary pairs, each with two levels of a crossed with two of b. The likelihood is integrated on
 * a plain grid in the four effects, without the engine. The parameters are the intercept and the two variances.
 */
final class Squares {
    private static final int SQUARES = 30;
    private static final int POINTS = 18;

    /** The successes in each cell of each square. */
    private final int[][] successes = new int[SQUARES][4];

    final Model model;

    Squares() {
        Random random = new Random(4);
        List<double[]> rows = new ArrayList<>();
        for (int s = 0; s < SQUARES; s++) {
            double[] effects =
                    DoubleStream.generate(random::nextGaussian).limit(4).toArray();
            for (int k = 0; k < 8; k++) {
                int a = k % 4 / 2;
                int b = k % 2;
                int y = random.nextDouble() < logistic(0.5 + 1.5 * effects[a] + 1.2 * effects[2 + b]) ? 1 : 0;
                successes[s][k % 4] += y;
                rows.add(new double[] {2 * s + a, 2 * s + b, y});
            }
        }
        model = Fits.model(Drawn.table(rows, "a", "b", "y"), "y ~ 1 + (1 | a) + (1 | b)", "logit");
    }

    private static double logistic(double eta) {
        return 1 / (1 + Math.exp(-eta));
    }

    /** Returns for each square the likelihood, and its integrals with the four effects and with their squares. */
    private double[][] integrals(double[] at, boolean moments) {
        GaussIntegrator rule = new GaussIntegratorFactory().hermite(POINTS);
        double[][] sums = new double[SQUARES][9];
        double[] effects = new double[4];
        double[][] chances = new double[4][3];
        for (int node = 0; node < POINTS * POINTS * POINTS * POINTS; node++) {
            double weight = 1 / (Math.PI * Math.PI);
            for (int k = 0, rest = node; k < 4; k++, rest /= POINTS) {
                effects[k] = Math.sqrt(2 * at[1 + k / 2]) * rule.getPoint(rest % POINTS);
                weight *= rule.getWeight(rest % POINTS);
            }
            if (weight < 1e-13) {
                continue;
            }
            for (int cell = 0; cell < 4; cell++) {
                double p = logistic(at[0] + effects[cell / 2] + effects[2 + cell % 2]);
                chances[cell] = new double[] {(1 - p) * (1 - p), p * (1 - p), p * p};
            }
            for (int s = 0; s < SQUARES; s++) {
                int[] y = successes[s];
                double mass = weight * chances[0][y[0]] * chances[1][y[1]] * chances[2][y[2]] * chances[3][y[3]];
                sums[s][0] += mass;
                for (int k = 0; moments && k < 4; k++) {
                    sums[s][1 + k] += mass * effects[k];
                    sums[s][5 + k] += mass * effects[k] * effects[k];
                }
            }
        }
        return sums;
    }

    double logLik(RealVector at) {
        return Stream.of(integrals(at.toArray(), false))
                .mapToDouble(sums -> Math.log(sums[0]))
                .sum();
    }

    /** Returns the inverse of the observed information. */
    RealMatrix covariance(RealVector at) {
        RealMatrix information = MatrixUtils.createRealMatrix(3, 3);
        for (int j = 0; j < 3; j++) {
            information.setRowVector(
                    j,
                    score(at.subtract(step(j))).subtract(score(at.add(step(j)))).mapDivide(0.02));
        }
        return MatrixUtils.inverse(information);
    }

    RealVector score(RealVector at) {
        return new ArrayRealVector(IntStream.range(0, 3)
                .mapToDouble(j -> (logLik(at.add(step(j))) - logLik(at.subtract(step(j)))) / 0.02)
                .toArray());
    }

    private static RealVector step(int j) {
        RealVector step = new ArrayRealVector(3);
        step.setEntry(j, 0.01);
        return step;
    }

    /** Returns the posterior means of the effects, those of a first, and then their standard deviations. */
    double[][] posterior(RealVector at) {
        double[][] sums = integrals(at.toArray(), true);
        double[][] moments = new double[2][4 * SQUARES];
        for (int s = 0; s < SQUARES; s++) {
            for (int k = 0; k < 4; k++) {
                int effect = k / 2 * 2 * SQUARES + 2 * s + k % 2;
                double mean = sums[s][1 + k] / sums[s][0];
                moments[0][effect] = mean;
                moments[1][effect] = Math.sqrt(sums[s][5 + k] / sums[s][0] - mean * mean);
            }
        }
        return moments;
    }
}
