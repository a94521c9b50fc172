package org.polymix.inference.checks;

import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Support;
import org.polymix.inference.fitted.FittedResponse;
import org.polymix.inference.numerics.Distributions;

/**
 * Two sums over the rows of a counted response, each of mean zero under a right model: one grows with the spread of the
 * rows, and one with their zeros. Each term is freed of its regression on y, so that estimating the mean hardly moves
 * it.
 */
public final class CountScores {
    /** The draws, over all rows, that give the variance and skewness of the sums. */
    private static final int DRAWS = 100_000;

    private static final int LEAST_DRAWS = 4;

    /** With fewer zeros expected than this, their number is taken as a Poisson count. */
    private static final double FEW_ZEROS = 5;

    private static final double STEP = 1e-4;

    private final Response response;
    private final FittedResponse all;
    private final Observations coded;
    private final double[] eta;
    private final double typicalWeight;

    private double spread;
    private double roughSpreadVariance;
    private double scale;
    private double squaredScale;
    private double largestShare;
    private double excess;
    private double excessVariance;
    private int rows;
    private double zeros;
    private double expectedZeros;

    public CountScores(Response response, FittedResponse all, double[] eta) {
        this.response = response;
        this.all = all;
        this.eta = eta;
        coded = all.family.code(response.observations());
        typicalWeight = IntStream.range(0, eta.length)
                .mapToDouble(response::weight)
                .average()
                .orElse(1);
        forEachRow(row -> {
            double y = coded.value(row.index);
            double share = row.weight * row.variance / (1 + row.variance);
            rows++;
            spread += row.spread(y);
            roughSpreadVariance += 2 * share * share;
            scale += share;
            squaredScale += share * share / row.weight;
            largestShare = Math.max(largestShare, share);
            excess += row.excess(y);
            excessVariance += row.weight
                    * row.weight
                    * row.zero
                    * Math.max(0, 1 - row.zero - row.zero * row.mean * row.mean / row.variance);
            zeros += y == 0 ? row.weight : 0;
            expectedZeros += row.weight * row.zero;
        });
    }

    /** Returns the rows' variance as a multiple of the family's. */
    public double dispersion() {
        return Math.max(0, 1 + spread / scale);
    }

    public double zeros() {
        return zeros * typicalWeight;
    }

    public double expectedZeros() {
        return expectedZeros * typicalWeight;
    }

    /**
     * Tells, with no draws, whether a sum is out by some standard errors and by some share. The predicted effects took
     * so many degrees of freedom, mostly from the rows with large variances.
     */
    boolean isSuspicious(double degrees, double errors, double share) {
        return Math.abs(spread + degrees * squaredScale / scale)
                        > Math.max(errors * Math.sqrt(roughSpreadVariance), share * scale)
                || excess > Math.max(errors * Math.sqrt(excessVariance), share * expectedZeros / 4);
    }

    /** Returns the chances of so much spread, of so little, and of so many zeros. */
    public double[] probabilities(RandomGenerator random) {
        int draws = Math.max(LEAST_DRAWS, DRAWS / Math.max(1, rows));
        double[][] moments = new double[2][2];
        forEachRow(row -> {
            for (int k = 0; k < draws; k++) {
                double y = row.family.draw(eta[row.index], coded.trials(row.index), row.parameters, random);
                add(moments[0], row.spread(y), draws);
                add(moments[1], row.excess(y), draws);
            }
        });
        // Each fixed effect takes at most one row's share of the spread.
        double fitted = all.fitted.fixed().size() * largestShare;
        double rare = zeros == 0 ? 1 : Gamma.regularizedGammaP(zeros, expectedZeros);
        return new double[] {
            tail(spread, moments[0][0], moments[0][1]),
            tail(-spread - fitted, moments[0][0], 0),
            expectedZeros < FEW_ZEROS ? rare : tail(excess, moments[1][0], moments[1][1])
        };
    }

    private static void add(double[] moments, double term, int draws) {
        moments[0] += term * term / draws;
        moments[1] += term * term * term / draws;
    }

    /**
     * Returns the upper tail of the shifted gamma distribution with these moments, or of the normal one if it is not
     * skewed to the right.
     */
    private static double tail(double sum, double variance, double third) {
        double z = sum / Math.sqrt(variance);
        if (!Double.isFinite(z)) {
            return Double.NaN;
        }
        double shape = 4 * variance * variance * variance / (third * third);
        return third > 0 && shape < 1e6
                ? Gamma.regularizedGammaQ(shape, Math.max(0, shape + z * Math.sqrt(shape)))
                : Distributions.normalCdf(-z);
    }

    /** Visits the rows that can take more than two values. */
    private void forEachRow(Consumer<Row> action) {
        for (int i = 0; i < eta.length; i++) {
            if (all.family.support() == Support.COUNTS || coded.trials(i) > 1) {
                Row row = new Row(i);
                if (row.variance > 0 && Double.isFinite(row.variance + row.slope + row.zero)) {
                    action.accept(row);
                }
            }
        }
    }

    private final class Row {
        final int index;
        final Family family;
        final double[] parameters;
        final double weight;
        final double mean;
        final double variance;
        final double zero;

        /** The slope of the variance in the mean. */
        final double slope;

        Row(int index) {
            this.index = index;
            FittedResponse fitted = all.at(index);
            family = fitted.family;
            double size = coded.trials(index);
            double at = eta[index];
            parameters = fitted.parameters();
            weight = response.weight(index) / typicalWeight;
            mean = size * family.mean(at, parameters);
            variance = family.variance(at, size, parameters);
            slope = (family.variance(at + STEP, size, parameters) - variance)
                    / (size * family.mean(at + STEP, parameters) - mean);
            zero = QuantileResiduals.masses(family, 1, size, at, parameters)[0];
        }

        /** The divisor is the variance where that is large, and keeps a row with a tiny mean from deciding the sum. */
        double spread(double y) {
            return weight * ((y - mean) * (y - mean - slope) - variance) / (1 + variance);
        }

        double excess(double y) {
            return weight * ((y == 0 ? 1 : 0) - zero + zero * mean * (y - mean) / variance);
        }
    }
}
