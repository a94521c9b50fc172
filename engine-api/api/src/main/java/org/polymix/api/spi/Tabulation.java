package org.polymix.api.spi;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.polymix.api.model.Bounds;

/**
 * One distribution of y as cumulative masses, from its log-density alone. Counts are summed until nothing is left. A
 * continuous y lies on a grid that widens exponentially from its mode, on which heavy tails are captured too.
 */
final class Tabulation {
    private static final int HALF = 600;
    private static final double STEP = 0.02;
    private static final int MOST_COUNTS = 2_000_000;

    /** So many counts in a row with no mass end a sum whose total falls short. */
    private static final int LONGEST_GAP = 10_000;

    /** A moment has not converged if more than this share of it comes from the grid's last points or least masses. */
    private static final double OUTER_SHARE = 1e-3;

    private static final int OUTER_POINTS = 50;
    private static final double OUTER_MASS = 1e-15;

    private final double[] key;
    private final double[] cumulative;
    private final double[] masses;
    private final double mean;
    private final boolean discrete;

    /** The mass that a continuous y has at zero. It comes first in the sums. */
    private final double zero;

    /** Takes an index, which for a continuous y may be fractional, to y. */
    private final DoubleUnaryOperator place;

    /** Takes a {@link #key}, and the bounds within which the density is asked. */
    Tabulation(double[] key, Family family, Bounds bounds, DoubleUnaryOperator logDensity) {
        this.key = key;
        Support support = family.support();
        discrete = !support.isContinuous();
        zero = !discrete && family.hasMassAtZero() ? Math.exp(logDensity.applyAsDouble(0)) : 0;
        IntToDoubleFunction mass;
        if (discrete) {
            place = index -> index;
            mass = y -> bounds.contains(y) ? Math.exp(logDensity.applyAsDouble(y)) : 0;
        } else {
            DoubleUnaryOperator log = t -> linked(bounds, logDensity, t);
            double[] peak = peak(log, log.applyAsDouble(key[0]) > Double.NEGATIVE_INFINITY ? key[0] : 0);
            DoubleUnaryOperator axis = index -> peak[0] + peak[1] * Math.sinh(STEP * (index - HALF));
            place = axis.andThen(t ->
                    Math.max(Math.nextUp(bounds.lower()), Math.min(Math.nextDown(bounds.upper()), bounds.fromLink(t))));
            mass = index -> Math.exp(log.applyAsDouble(axis.applyAsDouble(index)))
                    * peak[1]
                    * STEP
                    * Math.cosh(STEP * (index - HALF));
        }
        double most = support == Support.CATEGORIES ? key.length - 2 : key[1];
        double last = !discrete ? 2 * HALF : support == Support.COUNTS ? MOST_COUNTS : most;
        DoubleStream.Builder parts = DoubleStream.builder();
        DoubleStream.Builder sums = DoubleStream.builder();
        double total = zero;
        double moment = 0;
        int gap = 0;
        for (int index = 0; index <= last && gap < LONGEST_GAP; index++) {
            double found = mass.applyAsDouble(index);
            double part = found > 0 && Double.isFinite(found) ? found : 0;
            total += part;
            moment += part == 0 ? 0 : part * place.applyAsDouble(index);
            gap = part == 0 && total > 0 ? gap + 1 : 0;
            parts.add(part);
            sums.add(total);
            if (discrete && total > 1 - 1e-8 && part < 1e-14) {
                break;
            }
        }
        masses = parts.build().toArray();
        cumulative = sums.build().toArray();
        mean = moment / total;
    }

    /** Returns what tells one of a family's distributions from another. */
    static double[] key(double eta, double size, double[] parameters) {
        return DoubleStream.concat(DoubleStream.of(eta, size), DoubleStream.of(parameters))
                .toArray();
    }

    /**
     * Returns the mode and about one standard deviation, by a search whose step grows on success and shrinks on
     * failure.
     */
    private static double[] peak(DoubleUnaryOperator log, double start) {
        double at = start;
        double value = log.applyAsDouble(at);
        double step = 1;
        for (int trial = 0; trial < 400; trial++) {
            double left = log.applyAsDouble(at - step);
            double right = log.applyAsDouble(at + step);
            if (left > value || right > value) {
                at += right > left || Double.isNaN(left) ? step : -step;
                value = log.applyAsDouble(at);
                step *= 2;
            } else if (2 * value - left - right < 0.05) {
                step *= 3;
            } else if (2 * value - left - right < 1) {
                break;
            } else {
                step /= 2;
            }
        }
        return new double[] {at, step};
    }

    /** Returns the continuous part of the log-density, on the scale of the bounds' link. */
    private static double linked(Bounds bounds, DoubleUnaryOperator logDensity, double t) {
        double y = bounds.fromLink(t);
        if (!bounds.contains(y)) {
            return Double.NEGATIVE_INFINITY;
        }
        return logDensity.applyAsDouble(y == 0 ? Double.MIN_NORMAL : y) + Math.log(bounds.slope(y));
    }

    boolean isFor(double[] other) {
        return Arrays.equals(key, other);
    }

    double mean() {
        return mean;
    }

    double total() {
        return cumulative[cumulative.length - 1];
    }

    boolean isProper() {
        return Math.abs(total() - 1) < 1e-3;
    }

    /** Returns the mean, or NaN if the total is not one or the tails are too heavy. */
    double convergentMean() {
        return Double.isNaN(absoluteMoment(1)) ? Double.NaN : mean;
    }

    /** Returns the variance, or NaN likewise. */
    double variance() {
        return absoluteMoment(2);
    }

    private double absoluteMoment(int power) {
        double sum = zero * Math.pow(Math.abs(mean), power);
        double outer = 0;
        for (int index = 0; index < masses.length; index++) {
            if (masses[index] > 0) {
                double term = masses[index] * Math.pow(Math.abs(place.applyAsDouble(index) - mean), power);
                boolean far = Math.abs(index - HALF) > HALF - OUTER_POINTS || masses[index] < OUTER_MASS;
                sum += term;
                outer += far && !discrete ? term : 0;
            }
        }
        return isProper() && Double.isFinite(sum) && outer <= OUTER_SHARE * sum ? sum / total() : Double.NaN;
    }

    double draw(RandomGenerator random) {
        double share = (1 - random.nextDouble()) * total();
        if (share <= zero) {
            return 0;
        }
        int found = Arrays.binarySearch(cumulative, share);
        int index = found < 0 ? -found - 1 : found;
        return place.applyAsDouble(discrete ? index : index + random.nextDouble() - 0.5);
    }
}
