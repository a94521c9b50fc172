package org.polymix.checks;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A family's distribution of y as masses on ascending points, taken from its log-density alone. A continuous one is
 * laid on a grid that widens exponentially, on which the trapezoidal rule also captures heavy tails.
 */
final class Masses {
    private static final int POINTS = 20_000;
    private static final double REAL_STEP = 0.002;
    private static final double POSITIVE_STEP = 0.005;

    private final double[] points;
    private final double[] masses;
    private final boolean discrete;

    Masses(ProbedRow row, int categories) {
        int count = switch (row.family.support()) {
            case REAL, POSITIVE, COUNTS -> POINTS;
            case SUCCESSES -> (int) row.size + 1;
            case CATEGORIES -> categories;
        };
        discrete = switch (row.family.support()) {
            case REAL, POSITIVE -> false;
            case COUNTS, SUCCESSES, CATEGORIES -> true;
        };
        points = new double[count];
        masses = new double[count];
        for (int i = 0; i < count; i++) {
            double width = place(row, i);
            masses[i] = width * Math.exp(row.withY(points[i]).logDensity());
        }
    }

    /** Returns the expected value of a function of y. */
    double expect(DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = 0; i < points.length; i++) {
            sum += masses[i] == 0 ? 0 : masses[i] * function.applyAsDouble(points[i]);
        }
        return sum;
    }

    /** Tells whether y can take this value. */
    boolean allows(double y) {
        return discrete ? Arrays.binarySearch(points, y + 0.0) >= 0 : Double.isFinite(y);
    }

    /** Returns the Kolmogorov distance to the distribution of a sorted sample. */
    double distance(double[] sample) {
        double cumulative = 0;
        double distance = 0;
        int below = 0;
        for (int i = 0; i < points.length; i++) {
            while (below < sample.length && sample[below] <= points[i]) {
                below++;
            }
            cumulative += masses[i];
            double expected = discrete ? cumulative : cumulative - masses[i] / 2;
            distance = Math.max(distance, Math.abs(expected - (double) below / sample.length));
        }
        return distance;
    }

    /** Sets one point, and returns the width that it stands for. */
    private double place(ProbedRow row, int i) {
        return switch (row.family.support()) {
            case REAL -> {
                double t = REAL_STEP * (i - 0.5 * POINTS);
                points[i] = row.eta + Math.sinh(t);
                yield REAL_STEP * Math.cosh(t);
            }
            case POSITIVE -> {
                points[i] = Math.exp(POSITIVE_STEP * (i - 0.75 * POINTS));
                yield POSITIVE_STEP * points[i];
            }
            case COUNTS, SUCCESSES, CATEGORIES -> {
                points[i] = i;
                yield 1;
            }
        };
    }
}
