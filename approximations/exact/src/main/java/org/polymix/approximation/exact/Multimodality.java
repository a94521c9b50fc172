package org.polymix.approximation.exact;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.spi.Draws;

/**
 * Looks for a second mode of the posterior beyond an antimode that the chains do not cross. Their agreement cannot show
 * one, since they all start on the same side.
 *
 * <p>All the coordinates move along their axes at once, and the gradient gives each a profile. It is right if they are
 * independent, so the most suspect are then checked one at a time.
 */
final class Multimodality {
    private static final int WIDTH = Draws.COLUMNS;

    /** The points of a profile. They lie 3% apart far out, and reach 600 standard deviations on either side. */
    private static final int POINTS = 30 * WIDTH;

    /** In the log-density: how deep an antimode must be, and how much lower a mode may be and still count. */
    private static final double DEEP = 3;

    private static final double LOWER = 4;
    private static final int SUSPECTS = 12;

    /** The places of two modes and the antimode between them on one profile, and how much lower the second is. */
    private record Suspect(int axis, int top, int antimode, int second, double fall) {}

    private Multimodality() {}

    /** Tells whether any was found. It moves the draws. */
    static boolean isFound(Draws draws) {
        double[][] profiles = profiles(draws);
        return IntStream.range(0, profiles.length)
                .boxed()
                .flatMap(axis -> Stream.of(-1, 1).flatMap(side -> suspect(axis, profiles[axis], side).stream()))
                .sorted(Comparator.comparingDouble(Suspect::fall))
                .limit(SUSPECTS)
                .anyMatch(suspect -> holds(suspect, draws));
    }

    private static double place(double point) {
        return Math.sinh(0.03 * (point - POINTS / 2.0));
    }

    private static double[][] profiles(Draws draws) {
        double[][] profiles = new double[draws.dimension()][POINTS];
        double[] places =
                IntStream.range(0, POINTS).mapToDouble(Multimodality::place).toArray();
        double[] points = new double[profiles.length * WIDTH];
        double[] gradient = new double[points.length];
        for (int first = 0; first < POINTS; first += WIDTH) {
            for (int row = 0; row < points.length; row += WIDTH) {
                System.arraycopy(places, first, points, row, WIDTH);
            }
            draws.moveTo(points, gradient);
            for (int k = 0; k < points.length; k++) {
                profiles[k / WIDTH][first + k % WIDTH] = gradient[k] - points[k];
            }
        }
        // Outwards from the middle, so that the huge slopes of a far tail do not round the rest away.
        for (double[] profile : profiles) {
            double[] slopes = profile.clone();
            profile[POINTS / 2] = 0;
            for (int side : new int[] {-1, 1}) {
                for (int k = POINTS / 2 + side; k >= 0 && k < POINTS; k += side) {
                    profile[k] =
                            profile[k - side] + (slopes[k] + slopes[k - side]) / 2 * (places[k] - places[k - side]);
                }
            }
        }
        return profiles;
    }

    private static Optional<Suspect> suspect(int axis, double[] profile, int side) {
        int top = IntStream.range(0, POINTS).reduce(POINTS / 2, (a, b) -> profile[b] > profile[a] ? b : a);
        Suspect best = null;
        for (int k = top, antimode = top; k >= 0 && k < POINTS; k += side) {
            antimode = profile[k] < profile[antimode] ? k : antimode;
            double fall = profile[top] - profile[k];
            if (profile[k] - profile[antimode] > DEEP && (best == null || fall < best.fall())) {
                best = new Suspect(axis, top, antimode, k, fall);
            }
        }
        return Optional.ofNullable(best);
    }

    private static boolean holds(Suspect suspect, Draws draws) {
        double top = height(draws, suspect.axis(), suspect.top());
        double second = height(draws, suspect.axis(), suspect.second());
        return Math.abs(top - second) < LOWER
                && Math.min(top, second) - height(draws, suspect.axis(), suspect.antimode()) > DEEP;
    }

    /** Returns the highest log-density around a point of one axis, with the other coordinates at zero. */
    private static double height(Draws draws, int axis, int point) {
        double[] points = new double[draws.dimension() * WIDTH];
        for (int c = 0; c < WIDTH; c++) {
            points[axis * WIDTH + c] = place(point + 2.0 * c / (WIDTH - 1) - 1);
        }
        double[] values = draws.moveTo(points, new double[points.length]);
        return IntStream.range(0, WIDTH)
                .mapToDouble(c -> values[c] - Math.pow(points[axis * WIDTH + c], 2) / 2)
                .max()
                .orElseThrow();
    }
}
