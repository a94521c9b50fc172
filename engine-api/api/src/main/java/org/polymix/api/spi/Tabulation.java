package org.polymix.api.spi;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.polymix.api.PluginException;
import org.polymix.api.model.Bounds;

/**
 * One distribution of y as cumulative masses, from its log-density alone. Counts are summed until nothing is left. A
 * continuous y lies on a grid that widens exponentially from its mode, on which heavy tails are captured too.
 */
final class Tabulation {
    private static final int HALF = 600;
    private static final double STEP = 0.02;
    private static final int MOST_COUNTS = 2_000_000;

    private final double[] key;
    private final double[] cumulative;
    private final double mean;
    private final boolean discrete;

    /** The mass that a continuous y has at zero. It comes first in the sums. */
    private final double zero;

    /** Takes an index, which for a continuous y may be fractional, to y. */
    private final DoubleUnaryOperator place;

    /** The key begins with η. {@code most} bounds the number of successes or the category. */
    Tabulation(double[] key, Family family, double most, DoubleUnaryOperator logDensity) {
        this.key = key;
        Support support = family.support();
        Bounds bounds = family.bounds();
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
        double last = !discrete ? 2 * HALF : support == Support.COUNTS ? MOST_COUNTS : most;
        DoubleStream.Builder sums = DoubleStream.builder();
        double total = zero;
        double moment = 0;
        for (int index = 0; index <= last; index++) {
            double part = mass.applyAsDouble(index);
            if (part > 0 && Double.isFinite(part)) {
                total += part;
                moment += part * place.applyAsDouble(index);
            }
            sums.add(total);
            if (discrete && total > 1 - 1e-8 && part < 1e-14) {
                break;
            }
        }
        if (!(Math.abs(total - 1) < 1e-3)) {
            throw new PluginException(
                    "The density of the family '" + family.name() + "' has a total of " + total + " at eta = " + key[0]
                            + ", so its mean and draws cannot be found numerically. Check its constants and bounds, or"
                            + " override mean and draw.",
                    null);
        }
        cumulative = sums.build().toArray();
        mean = moment / total;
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

    double draw(RandomGenerator random) {
        double share = (1 - random.nextDouble()) * cumulative[cumulative.length - 1];
        if (share <= zero) {
            return 0;
        }
        int found = Arrays.binarySearch(cumulative, share);
        int index = found < 0 ? -found - 1 : found;
        return place.applyAsDouble(discrete ? index : index + random.nextDouble() - 0.5);
    }
}
