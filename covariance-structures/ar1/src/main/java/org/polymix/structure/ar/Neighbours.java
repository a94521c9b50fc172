package org.polymix.structure.ar;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.structure.Correlation;

/**
 * The correlations of a Markov chain whose steps differ. That of two neighbours is the sine of an angle, and that of
 * any other pair is the product of those between them.
 */
record Neighbours(List<String> components) implements Correlation {
    @Override
    public List<String> names() {
        return IntStream.range(1, components.size())
                .mapToObj(k -> "rho(" + components.get(k - 1) + ", " + components.get(k) + ")")
                .toList();
    }

    @Override
    public double[] start(double[][] correlation) {
        return IntStream.range(1, components.size())
                .mapToDouble(k -> Math.asin(Math.max(-INSIDE, Math.min(INSIDE, correlation[k][k - 1]))))
                .toArray();
    }

    @Override
    public double[][] root(double[] angles) {
        double[][] root = new double[components.size()][components.size()];
        root[0][0] = 1;
        for (int k = 1; k < root.length; k++) {
            double kept = Math.sin(angles[k - 1]);
            for (int j = 0; j < k; j++) {
                root[k][j] = kept * root[k - 1][j];
            }
            root[k][k] = Math.cos(angles[k - 1]);
        }
        return root;
    }

    @Override
    public double[] natural(double[] angles) {
        return DoubleStream.of(angles).map(Math::sin).toArray();
    }
}
