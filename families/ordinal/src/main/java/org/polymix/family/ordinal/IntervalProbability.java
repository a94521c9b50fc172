package org.polymix.family.ordinal;

import org.polymix.api.math.Link;

/**
 * The log-probability that a variable lies between two bounds that both move down as η grows. With L = log F
 * it is L(upper) + log(1 − exp D), where D = L(lower) − L(upper). An interval in the upper half is first reflected, so
 * that the tail that is subtracted is the smaller one. One instance serves one thread.
 */
final class IntervalProbability {
    private static final int NEAR = 0;
    private static final int FAR = 1;

    private final Link link;

    /** L and its derivatives in η, at the bound nearer the centre and at the other. */
    private final double[][] tails = new double[5][2];

    private boolean reflected;
    private double gap;

    /** The odds exp D / (1 − exp D), in which all derivatives of log(1 − exp D) are polynomials. */
    private double odds;

    IntervalProbability(Link link) {
        this.link = link;
    }

    /** Moves to new bounds, one of which may be infinite. */
    void set(double lower, double upper, int order) {
        reflected = lower + upper > 0;
        for (int k = 0; k <= order; k++) {
            tails[k][NEAR] = 0;
            tails[k][FAR] = 0;
        }
        addTail(reflected ? lower : upper, NEAR, order);
        double far = reflected ? upper : lower;
        if (Double.isInfinite(far)) {
            gap = Double.NEGATIVE_INFINITY;
            odds = 0;
        } else {
            addTail(far, FAR, order);
            gap = difference(0);
            odds = 1 / Math.expm1(-gap);
        }
    }

    private void addTail(double bound, int which, int order) {
        if (reflected) {
            link.addLogSuccess(-bound, 1, order, tails, which);
        } else {
            link.addLogFailure(-bound, 1, order, tails, which);
        }
    }

    private double difference(int order) {
        return tails[order][FAR] - tails[order][NEAR];
    }

    /** Writes the derivatives in η. */
    void derivatives(int order, double[][] out, int row) {
        for (int k = 0; k <= order; k++) {
            out[k][row] = tails[k][NEAR];
        }
        if (!(gap < 0)) {
            out[0][row] = Double.NEGATIVE_INFINITY;
        } else if (odds > 0) {
            double second = odds * (1 + odds);
            double third = second * (1 + 2 * odds);
            double a = difference(1);
            double b = difference(2);
            out[0][row] -= Math.log1p(odds);
            for (int k = 1; k <= order; k++) {
                out[k][row] -= odds * difference(k)
                        + switch (k) {
                            case 1 -> 0;
                            case 2 -> second * a * a;
                            case 3 -> a * (3 * second * b + third * a * a);
                            default ->
                                second * (4 * a * difference(3) + 3 * b * b)
                                        + a * a * (6 * third * b + second * (1 + 6 * second) * a * a);
                        };
            }
        }
    }

    /** Writes the derivatives of d0, d1 and d2 in one bound. It needs an order of 3. */
    void boundDerivatives(boolean upper, double[][] out, int row) {
        int which = upper == reflected ? FAR : NEAR;
        double sign = which == NEAR ? -1 : 1;
        double share = which == NEAR ? 1 + odds : odds;
        double a = difference(1);
        double slope = odds * (1 + odds) * a;
        double curvature = odds * (1 + odds) * ((1 + 2 * odds) * a * a + difference(2));
        out[0][row] = sign * tails[1][which] * share;
        out[1][row] = sign * (tails[2][which] * share + tails[1][which] * slope);
        out[2][row] = sign * (tails[3][which] * share + 2 * tails[2][which] * slope + tails[1][which] * curvature);
    }
}
