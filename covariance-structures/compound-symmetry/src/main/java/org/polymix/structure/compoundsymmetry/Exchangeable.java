package org.polymix.structure.compoundsymmetry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.structure.Correlation;

/**
 * One correlation ρ for all pairs of k components. With P the projection on the mean, the root is aP + b(I − P), where
 * a² = 1 + (k − 1)ρ = k cos² θ and b² = 1 − ρ.
 */
record Exchangeable(int size) implements Correlation {
    @Override
    public List<String> names() {
        return List.of("rho");
    }

    @Override
    public double[] start(double[][] correlation) {
        double sum = IntStream.range(0, size)
                .mapToDouble(i -> DoubleStream.of(correlation[i]).limit(i).sum())
                .sum();
        double rho = Math.max(-INSIDE / (size - 1), Math.min(INSIDE, 2 * sum / size / (size - 1)));
        return new double[] {Math.asin(Math.sqrt((1 - rho) * (size - 1) / size))};
    }

    @Override
    public double[][] root(double[] angles) {
        double along = Math.sqrt(size) * Math.cos(angles[0]);
        double across = across(angles);
        double[][] root = new double[size][size];
        for (int i = 0; i < size; i++) {
            Arrays.fill(root[i], (along - across) / size);
            root[i][i] += across;
        }
        return root;
    }

    @Override
    public double[] natural(double[] angles) {
        return new double[] {1 - Math.pow(across(angles), 2)};
    }

    private double across(double[] angles) {
        return Math.sqrt(size / (size - 1.0)) * Math.sin(angles[0]);
    }
}
