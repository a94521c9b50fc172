package org.polymix.api.internal.math;

/**
 * The standard normal distribution function Φ.
 *
 * <p>For x ≥ 0, let Y be the excess over x of a standard normal that exceeds x. The derivatives of log Φ at −x are the
 * cumulants of Y, but for x in the first and −1 in the second. Its moments obey k m(k−1) = x m(k) + m(k+1). Run
 * downwards, that recurrence only adds positive terms, so one approximation to m4 / m3 gives Mills' ratio and all four
 * derivatives. The usual upward formulas lose about x⁸ ulps in the fourth.
 */
public final class NormalCdf {
    private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;
    private static final double DENSITY_AT_ZERO = 0.3989422804014327;

    /** Beyond this the density is zero in double precision. */
    private static final double UNDERFLOW = 39;

    private NormalCdf() {}

    /** Returns Φ. */
    public static double at(double z) {
        double x = Math.abs(z);
        double tail = density(x) / hazard(x);
        return z < 0 ? tail : 1 - tail;
    }

    /** Returns φ² / (Φ (1 − Φ)). */
    public static double information(double z) {
        double x = Math.min(Math.abs(z), UNDERFLOW);
        double density = density(x);
        double hazard = hazard(x);
        return density * hazard / (1 - density / hazard);
    }

    /** Adds the derivatives of log Φ. Even and odd orders have their own weights, so that a caller can reflect z. */
    public static void addLog(double z, double even, double odd, int order, double[][] out, int row) {
        if (z <= 0) {
            addLowerHalf(-z, even, odd, order, out, row);
        } else {
            addUpperHalf(Math.min(z, UNDERFLOW), even, odd, order, out, row);
        }
    }

    private static void addLowerHalf(double x, double even, double odd, int order, double[][] out, int row) {
        // j(k) is proportional to m(k) / w^k, which stays of order one however large x is.
        double w = 1 / (x + NormalTail.SHIFT);
        double s = 1 - NormalTail.SHIFT * w;
        double j4 = NormalTail.momentRatio(w);
        double j2 = (s + w * w * j4) * (1.0 / 3);
        double j1 = (s * j2 + w * w) * 0.5;
        double unit = w / (s * j1 + w * w * j2);
        double m1 = unit * j1;
        out[0][row] -= even * (0.5 * x * x + LOG_ROOT_TWO_PI + Math.log(x + m1));
        if (order < 1) {
            return;
        }
        out[1][row] += odd * (x + m1);
        if (order < 2) {
            return;
        }
        double m2 = unit * w * j2;
        double variance = m2 - m1 * m1;
        out[2][row] += even * (variance - 1);
        if (order < 3) {
            return;
        }
        double m3 = unit * w * w;
        double third = m3 - m1 * (m2 + 2 * variance);
        out[3][row] += odd * third;
        if (order > 3) {
            out[4][row] += even * (m3 * (w * j4 - m1) - 3 * (m1 * third + m2 * variance));
        }
    }

    private static void addUpperHalf(double z, double even, double odd, int order, double[][] out, int row) {
        double density = density(z);
        double tail = density / hazard(z);
        out[0][row] += even * Math.log1p(-tail);
        if (order < 1) {
            return;
        }
        double d1 = density / (1 - tail);
        out[1][row] += odd * d1;
        if (order < 2) {
            return;
        }
        double d2 = -d1 * (z + d1);
        out[2][row] += even * d2;
        if (order < 3) {
            return;
        }
        double d3 = -d2 * (z + 2 * d1) - d1;
        out[3][row] += odd * d3;
        if (order > 3) {
            out[4][row] -= even * (d3 * (z + 2 * d1) + 2 * d2 * (1 + d2));
        }
    }

    /** Returns φ(x) / Φ(−x) for x ≥ 0. */
    private static double hazard(double x) {
        double w = 1 / (x + NormalTail.SHIFT);
        double s = 1 - NormalTail.SHIFT * w;
        double j2 = (s + w * w * NormalTail.momentRatio(w)) * (1.0 / 3);
        double j1 = (s * j2 + w * w) * 0.5;
        return x + w * j1 / (s * j1 + w * w * j2);
    }

    /** Returns φ(x) for x ≥ 0. Rounding x² would cost x² / 2 ulps, so x is split into a part with an exact square. */
    private static double density(double x) {
        if (x >= UNDERFLOW) {
            return 0;
        }
        double head = (float) x;
        double rest = 0.5 * (head - x) * (head + x);
        return DENSITY_AT_ZERO * Math.exp(-0.5 * head * head) * (1 + rest * (1 + rest * (0.5 + rest * (1.0 / 6))));
    }
}
