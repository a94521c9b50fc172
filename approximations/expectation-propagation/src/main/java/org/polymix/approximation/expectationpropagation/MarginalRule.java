package org.polymix.approximation.expectationpropagation;

import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A quadrature rule for a standard normal variable, which is stretched over each row's marginal. The likelihood of a
 * zero count or a binary row falls off within about one unit of η, however wide the marginal is. So a wide marginal
 * needs points that are close in η, and more of them than a Gauss–Hermite rule has.
 */
final class MarginalRule {
    private static final int MOST_HERMITE_POINTS = 100;

    /** The standard deviation of η over which the largest Gauss–Hermite rule has about a point for each unit. */
    private static final double HERMITE_REACH = 3;

    /** The distance in η between the central points of a trapezoidal rule, at the widest marginal that it serves. */
    private static final double SPACING = 0.7;

    /** The points z = BEND sinh(t / BEND) thin out in the tails, and end near ±18. */
    private static final double BEND = 4;

    private static final double LAST = 8.8;
    private static final double MOST_REACH = 100;

    /** A new rule serves marginals this many times as wide as the present ones. */
    private static final double ROOM = 1.5;

    private final double[] nodes;
    private final double[] logWeights;
    private final double reach;

    private MarginalRule(double[] nodes, double[] logWeights, double reach) {
        this.nodes = nodes;
        this.logWeights = logWeights;
        this.reach = reach;
    }

    /** Returns the Gauss–Hermite rule for marginals of the variances h, whose sites have the precisions τ. */
    static MarginalRule hermite(double[] h, double[] tau) {
        // A wide marginal needs more points, and so does one that its own row shapes.
        double points = IntStream.range(0, h.length)
                .mapToDouble(i ->
                        6 + Math.min(16 * h[i], 24 * Math.sqrt(h[i])) + 80 * Math.min(0.4, Math.abs(h[i] * tau[i])))
                .max()
                .orElse(1);
        int size = (int) Math.min(MOST_HERMITE_POINTS, points);
        GaussIntegrator rule = new GaussIntegratorFactory().hermite(size);
        return new MarginalRule(
                IntStream.range(0, size)
                        .mapToDouble(k -> Math.sqrt(2) * rule.getPoint(k))
                        .toArray(),
                IntStream.range(0, size)
                        .mapToDouble(k -> Math.log(rule.getWeight(k) / Math.sqrt(Math.PI)))
                        .toArray(),
                HERMITE_REACH);
    }

    /** Returns this rule if it serves a marginal of this standard deviation, and otherwise one with room to spare. */
    MarginalRule reaching(double deviation) {
        if (!(deviation > reach) || reach == MOST_REACH) {
            return this;
        }
        return trapezoidal(deviation);
    }

    /**
     * Returns a rule of fewer points if this one has over twice as many as a marginal of this standard deviation would
     * be given. Small changes keep the rule, so the likelihood is smooth near the solution.
     */
    MarginalRule trimmed(double deviation) {
        double served = Math.max(HERMITE_REACH, deviation);
        return reach > 2 * ROOM * served ? trapezoidal(served) : this;
    }

    private static MarginalRule trapezoidal(double deviation) {
        double wider = Math.min(MOST_REACH, ROOM * deviation);
        double step = SPACING / wider;
        int half = (int) (LAST / step);
        double[] z = new double[2 * half + 1];
        double[] weights = new double[z.length];
        for (int k = 0; k < z.length; k++) {
            double t = (k - half) * step / BEND;
            z[k] = BEND * Math.sinh(t);
            weights[k] = Math.log(step * Math.cosh(t) / Math.sqrt(2 * Math.PI)) - z[k] * z[k] / 2;
        }
        return new MarginalRule(z, weights, wider);
    }

    int size() {
        return nodes.length;
    }

    double node(int index) {
        return nodes[index];
    }

    double logWeight(int index) {
        return logWeights[index];
    }
}
