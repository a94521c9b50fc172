package org.polymix.family.compois;

import java.util.Arrays;

/**
 * Finds the {@link CompoisDistribution} that has a given mean, for one thread and one φ.
 *
 * <p>Halley's method runs on θ inside a bracket. The masses are laid out once, and a small step only tilts them. A
 * wide distribution is summed over every few counts, or, if it reaches zero, over the small counts blended into an
 * integral on the log scale. So no mean needs more than about a thousand terms.
 */
final class RateSolver {
    /** Above this multiple of φ and of 1/φ, a mean is large enough for the expansion. */
    private static final double LARGE = 2000;

    private static final double NEGLIGIBLE = -48;
    private static final int MOST_STEPS = 200;
    private static final double WIDE = 12;
    private static final double CLEAR_OF_ZERO = 0.06;

    // The counts give way to the integral around one count, by a logistic curve in log y.
    private static final double BLEND_AT = 40;
    private static final double BLEND_REACH = 4.5;
    private static final double LOG_STEP = 0.025;

    private final double phi;

    // The nodes y, with P(y) where they were laid, and their masses over exp(peak / φ).
    private double[] nodes = new double[64];
    private double[] logs = new double[64];
    private double[] masses = new double[64];
    private int count;
    private double peak;
    private double laidAt;
    private double laidM;

    /** The first node at which the counts run downwards, or −1 unless all nodes are neighbouring counts. */
    private int turn;

    RateSolver(double phi) {
        this.phi = phi;
    }

    CompoisDistribution solve(double mu) {
        if (mu > LARGE * Math.max(phi, 1 / phi)) {
            return CompoisDistribution.ofLarge(mu, phi);
        }
        double low = -phi * Math.log1p(1 / mu);
        double high = Math.log(mu + 2);
        double logM = guess(mu, low);
        tabulate(logM, mu);
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double total = 0;
            double first = 0;
            double second = 0;
            double third = 0;
            for (int i = 0; i < count; i++) {
                double x = nodes[i] - mu;
                double moment = masses[i] * x;
                total += masses[i];
                first += moment;
                second += moment * x;
                third += moment * x * x;
            }
            double miss = first / total;
            double variance = second / total - miss * miss;
            double skew = (third / total - miss * miss * miss) / variance - 3 * miss;
            double newton = -miss / variance;
            double step = newton / Math.max(0.5, 1 + newton * skew / 2);
            double reach = 1 + Math.sqrt(variance);
            if (Math.abs(step) * reach < 1e-5) {
                tilt(step);
                return shape(logM + phi * step, mu);
            }
            low = miss < 0 ? logM : low;
            high = miss < 0 ? high : logM;
            double next = logM + phi * step;
            next = next > low && next < high ? next : (low + high) / 2;
            if (next == logM) {
                break;
            } else if (Math.abs(next - laidAt) * reach < 0.5 * phi) {
                tilt((next - logM) / phi);
            } else {
                tabulate(next, mu);
            }
            logM = next;
        }
        return shape(logM, mu);
    }

    /** The guess is exact for geometric and Poisson counts, and nearly so for small and large means. */
    private double guess(double mu, double geometric) {
        if (mu > Math.max(0.6, 2 * phi)) {
            return Math.log(mu + (1 - phi) / 2);
        }
        return phi >= 1 ? geometric + Math.log1p(mu) : phi * (Math.log(mu) - (1 - phi) * Math.log1p(-mu * (1 - phi)));
    }

    private void tabulate(double logM, double mu) {
        laidAt = logM;
        laidM = Math.exp(logM);
        count = 0;
        double mode = Math.floor(laidM);
        peak = CompoisDistribution.poisson(mode, logM, laidM);
        double deviation = Math.sqrt(mu * Math.min(phi, mu + 1));
        if (deviation < WIDE || deviation < CLEAR_OF_ZERO * mu) {
            double stride = deviation < WIDE ? 1 : Math.floor(deviation / 3);
            // The nearest counts carry all the variance of a narrow distribution, however small their masses are.
            double y = mode;
            while (add(y, stride) || y < mode + 3) {
                y += stride;
            }
            turn = stride == 1 ? count : -1;
            y = mode - stride;
            while (y >= 0 && (add(y, stride) || y > mode - 2)) {
                y -= stride;
            }
            return;
        }
        turn = -1;
        double ratio = Math.exp(LOG_STEP);
        double centre = Math.max(mode, BLEND_AT);
        double y = centre;
        while (add(y, y * LOG_STEP * share(BLEND_AT / y))) {
            y *= ratio;
        }
        y = centre / ratio;
        while (y > BLEND_AT / BLEND_REACH && add(y, y * LOG_STEP * share(BLEND_AT / y))) {
            y /= ratio;
        }
        if (y < BLEND_AT * BLEND_REACH) {
            for (int j = 0; j < BLEND_AT * BLEND_REACH; j++) {
                add(j, share(j / BLEND_AT));
            }
        }
    }

    /** Returns 1 / (1 + x to the power 24). The shares of x and 1/x add up to one. */
    private static double share(double x) {
        double cube = x * x * x;
        double twelfth = cube * cube * cube * cube;
        return 1 / (1 + twelfth * twelfth);
    }

    /** Adds a node that stands for some counts, and tells whether its mass matters. */
    private boolean add(double y, double width) {
        if (count == nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * count);
            logs = Arrays.copyOf(logs, 2 * count);
            masses = Arrays.copyOf(masses, 2 * count);
        }
        nodes[count] = y;
        logs[count] = CompoisDistribution.poisson(y, laidAt, laidM);
        double log = (logs[count] - peak) / phi;
        masses[count++] = width * Math.exp(log);
        return log > NEGLIGIBLE;
    }

    /** Moves θ, and keeps the mass of the first node. */
    private void tilt(double step) {
        if (turn < 0) {
            for (int i = 0; i < count; i++) {
                masses[i] *= Math.exp(step * (nodes[i] - nodes[0]));
            }
            return;
        }
        double ratio = Math.exp(step);
        double factor = 1;
        for (int i = 1; i < count; i++) {
            if (i == turn) {
                ratio = 1 / ratio;
                factor = 1;
            }
            factor *= ratio;
            masses[i] *= factor;
        }
    }

    private CompoisDistribution shape(double logM, double mu) {
        // The moments of y about its mean, alone and times P where it was laid less the peak.
        double[] plain = new double[6];
        double[] mixed = new double[4];
        for (int i = 0; i < count; i++) {
            double x = nodes[i] - mu;
            double term = masses[i];
            for (int k = 0; k < plain.length; k++) {
                plain[k] += term;
                if (k < mixed.length) {
                    mixed[k] += term * (logs[i] - peak);
                }
                term *= x;
            }
        }
        double variance = plain[2] / plain[0];
        double third = plain[3] / plain[2];
        double level = mixed[0] / plain[0];
        double trend = mixed[1] / plain[2];
        double moved = logM - laidAt;
        double top = peak - laidM * Math.expm1(moved);
        return new CompoisDistribution(
                logM,
                (top + nodes[0] * moved) / phi + Math.log(plain[0]),
                variance,
                third,
                plain[4] / plain[2] - 3 * variance,
                plain[5] / plain[2] - 10 * third * variance,
                top + level + mu * moved,
                trend + moved,
                mixed[2] / plain[2] - level - trend * third,
                (mixed[3] - trend * plain[4]) / plain[2] - level * third);
    }
}
