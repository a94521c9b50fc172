package org.polymix.checks;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.polymix.api.internal.math.Edges;
import org.polymix.api.model.Bounds;
import org.polymix.api.spi.Support;

/**
 * A family's distribution of y as masses on ascending points, taken from its log-density alone. A continuous one is
 * laid on a grid that widens exponentially, on which the trapezoidal rule also captures heavy tails.
 */
final class Masses {
    private static final int POINTS = 20_000;
    private static final double REAL_STEP = 0.002;
    private static final double LINKED_STEP = 0.005;

    /** Nearer to a bound than this share of it, y has too few digits. */
    private static final double NEAREST = 1e-10;

    /** The number of points over which the decay towards a bound is measured. */
    private static final int STRETCH = 400;

    private final Bounds bounds;
    private final boolean discrete;
    private final double[] points;
    private final double[] masses;

    /** The masses, corrected so that a function too is extrapolated towards a bound. */
    private final double[] weights;

    /** The mass that a continuous y has at zero. */
    private final double zero;

    Masses(ProbedRow row, FamilyProbes probes) {
        Support support = row.family.support();
        discrete = support != Support.REAL && support != Support.POSITIVE;
        bounds = discrete || probes.columns.isEmpty()
                ? row.family.bounds()
                : Edges.within(row.family.bounds(), y -> row.withY(y).logDensity());
        zero = !discrete && row.family.hasMassAtZero() ? Math.exp(row.withY(0).logDensity()) : 0;
        DoubleUnaryOperator width;
        if (discrete) {
            int count = support == Support.COUNTS
                    ? POINTS
                    : support == Support.SUCCESSES
                            ? (int) row.size + 1
                            : probes.coded.categories().size();
            points = IntStream.range(probes.refusesZero ? 1 : 0, count)
                    .asDoubleStream()
                    .filter(bounds::contains)
                    .toArray();
            width = y -> 1;
        } else if (bounds.isBounded()) {
            points = betweenBounds();
            width = y -> LINKED_STEP * bounds.slope(y);
        } else {
            // The half step keeps the grid off a mass at zero.
            points = IntStream.range(0, POINTS)
                    .mapToDouble(i -> row.eta + Math.sinh(REAL_STEP * (i + 0.5 - 0.5 * POINTS)))
                    .toArray();
            width = y -> REAL_STEP * Math.hypot(1, y - row.eta);
        }
        masses = Arrays.stream(points)
                .map(y -> width.applyAsDouble(y) * Math.exp(row.withY(y).logDensity()))
                .toArray();
        weights = masses.clone();
        if (!discrete && Double.isFinite(bounds.lower())) {
            extend(0, STRETCH);
        }
        if (!discrete && Double.isFinite(bounds.upper())) {
            extend(points.length - 1, points.length - 1 - STRETCH);
        }
    }

    /** Returns points that are evenly spaced on the scale of the bounds' link. */
    private double[] betweenBounds() {
        int from = Double.isFinite(bounds.lower()) ? -3 * POINTS / 4 : -POINTS / 4;
        int to = Double.isFinite(bounds.upper()) ? 3 * POINTS / 4 : POINTS / 4;
        return IntStream.range(from, to)
                .mapToDouble(i -> bounds.fromLink(LINKED_STEP * i))
                .filter(y -> Math.min(y - bounds.lower(), bounds.upper() - y) > NEAREST * Math.abs(y))
                .map(y -> y == 0 ? Double.MIN_NORMAL : y)
                .toArray();
    }

    /** Adds what lies between an end of the grid and its bound, where the density is a power of the distance. */
    private void extend(int end, int inner) {
        double steps = Math.abs(bounds.toLink(points[end]) - bounds.toLink(points[inner])) / LINKED_STEP;
        double ratio = Math.pow(masses[end] / masses[inner], 1 / steps);
        if (ratio < 1) {
            double beyond = masses[end] * ratio / (1 - ratio);
            double lever = 1 / ((1 - ratio) * steps);
            masses[end] += beyond;
            weights[end] += beyond * (1 + lever);
            weights[inner] -= beyond * lever;
        }
    }

    /** Returns the expected value of a function of y. */
    double expect(DoubleUnaryOperator function) {
        double sum = zero == 0 ? 0 : zero * function.applyAsDouble(0);
        for (int i = 0; i < points.length; i++) {
            sum += weights[i] == 0 ? 0 : weights[i] * function.applyAsDouble(points[i]);
        }
        return sum;
    }

    /** Tells whether y can take this value. A draw may be rounded onto a bound. */
    boolean allows(double y) {
        if (discrete) {
            return Arrays.binarySearch(points, y + 0.0) >= 0;
        }
        return Double.isFinite(y) && ((y >= bounds.lower() && y <= bounds.upper()) || (y == 0 && zero > 0));
    }

    /** Gives each point, in ascending order, with the distribution function there. */
    void cumulate(Visitor visitor) {
        double below = 0;
        for (int i = 0; i < points.length; i++) {
            below += masses[i];
            if (discrete) {
                visitor.visit(points[i], below);
            } else if (i > 0 && i < points.length - 1) {
                visitor.visit(points[i], below - masses[i] / 2 + (points[i] > 0 ? zero : 0));
            }
        }
    }

    /** Returns the Kolmogorov distance to the distribution of a sorted sample. */
    double distance(double[] sample) {
        double[] distance = {0};
        int[] below = {0};
        cumulate((y, expected) -> {
            while (below[0] < sample.length && sample[below[0]] <= y) {
                below[0]++;
            }
            distance[0] = Math.max(distance[0], Math.abs(expected - (double) below[0] / sample.length));
        });
        return distance[0];
    }

    /** Receives a point and the probability of y up to it. */
    @FunctionalInterface
    interface Visitor {
        void visit(double y, double probability);
    }
}
