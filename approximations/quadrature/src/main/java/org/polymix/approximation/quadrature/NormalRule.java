package org.polymix.approximation.quadrature;

import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The Gauss–Hermite rule for a standard normal variable. */
final class NormalRule {

    static final int MOST_POINTS = 100;

    private final double[] nodes;
    private final double[] logWeights;

    NormalRule(int points) {
        GaussIntegrator rule = new GaussIntegratorFactory().hermite(points);
        nodes = IntStream.range(0, points)
                .mapToDouble(k -> Math.sqrt(2) * rule.getPoint(k))
                .toArray();
        logWeights = IntStream.range(0, points)
                .mapToDouble(k -> Math.log(rule.getWeight(k) / Math.sqrt(Math.PI)))
                .toArray();
    }

    int size() {
        return nodes.length;
    }

    double node(int index) {
        return nodes[index];
    }

    /** Returns the logarithm of one weight. The weights sum to 1. */
    double logWeight(int index) {
        return logWeights[index];
    }
}
