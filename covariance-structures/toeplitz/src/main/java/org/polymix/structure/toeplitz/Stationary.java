package org.polymix.structure.toeplitz;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.structure.Correlation;

/**
 * A correlation for each lag between positions. The partial autocorrelations are the sines of the angles, which covers
 * exactly the valid matrices, and the Durbin–Levinson recursion gives the root.
 */
record Stationary(int size) implements Correlation {
    @Override
    public List<String> names() {
        return IntStream.range(1, size).mapToObj(lag -> "rho" + lag).toList();
    }

    @Override
    public double[] start(double[][] correlation) {
        double mean = IntStream.range(1, size)
                .mapToDouble(i -> correlation[i][i - 1])
                .average()
                .orElse(0);
        double[] angles = new double[size - 1];
        angles[0] = Math.asin(Math.max(-INSIDE, Math.min(INSIDE, mean)));
        return angles;
    }

    @Override
    public double[][] root(double[] angles) {
        double[][] root = new double[size][size];
        root[0][0] = 1;
        double[] regression = {};
        for (int k = 1; k < size; k++) {
            double partial = Math.sin(angles[k - 1]);
            double[] shorter = regression;
            regression = new double[k];
            for (int j = 0; j < k; j++) {
                regression[j] = j == k - 1 ? partial : shorter[j] - partial * shorter[k - 2 - j];
                for (int column = 0; column < k; column++) {
                    root[k][column] += regression[j] * root[k - 1 - j][column];
                }
            }
            root[k][k] = root[k - 1][k - 1] * Math.cos(angles[k - 1]);
        }
        return root;
    }

    @Override
    public double[] natural(double[] angles) {
        return Stream.of(root(angles)).skip(1).mapToDouble(row -> row[0]).toArray();
    }
}
