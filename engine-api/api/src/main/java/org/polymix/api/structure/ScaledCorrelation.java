package org.polymix.api.structure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.model.Components;
import org.polymix.api.spi.Shape;

/**
 * Standard deviations times a correlation matrix. One common deviation is a parameter as it is, of either sign.
 * Separate ones are the squares of their parameters, since a change of one sign would change the correlations.
 */
public final class ScaledCorrelation implements Shape {
    private final List<String> components;
    private final Correlation correlation;
    private final int scales;

    private ScaledCorrelation(Components components, Correlation correlation, int scales) {
        this.components = components.names();
        this.correlation = correlation;
        this.scales = scales;
    }

    /** Returns the shape with one variance. */
    public static Shape homogeneous(Components components, Correlation correlation) {
        return new ScaledCorrelation(components, correlation, 1);
    }

    /** Returns the shape with a variance for each component. */
    public static Shape heterogeneous(Components components, Correlation correlation) {
        return new ScaledCorrelation(components, correlation, components.size());
    }

    @Override
    public double[] start(double[][] covariance) {
        int size = components.size();
        double[] variances = IntStream.range(0, size)
                .mapToDouble(i -> Math.max(0, covariance[i][i]))
                .toArray();
        double[][] standard = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double scale = Math.sqrt(variances[i]) * Math.sqrt(variances[j]);
                standard[i][j] = scale > 0 ? covariance[i][j] / scale : 0;
            }
        }
        DoubleStream leading = scales == 1
                ? DoubleStream.of(Math.sqrt(DoubleStream.of(variances).sum() / size))
                : DoubleStream.of(variances).map(v -> Math.sqrt(Math.sqrt(v)));
        return DoubleStream.concat(leading, DoubleStream.of(size == 1 ? new double[0] : correlation.start(standard)))
                .toArray();
    }

    @Override
    public double[][] factor(double[] parameters) {
        double[][] factor = components.size() == 1 ? new double[][] {{1}} : correlation.root(angles(parameters));
        for (int i = 0; i < factor.length; i++) {
            for (int j = 0; j < factor.length; j++) {
                factor[i][j] *= deviation(parameters, i);
            }
        }
        return factor;
    }

    @Override
    public List<String> names() {
        Stream<String> variances =
                scales == 1 ? Stream.of("variance") : components.stream().map(name -> "var(" + name + ")");
        return Stream.concat(variances, components.size() == 1 ? Stream.empty() : correlation.names().stream())
                .toList();
    }

    @Override
    public double[] natural(double[] parameters) {
        DoubleStream variances = IntStream.range(0, scales).mapToDouble(i -> Math.pow(deviation(parameters, i), 2));
        double[] others = components.size() == 1 ? new double[0] : correlation.natural(angles(parameters));
        return DoubleStream.concat(variances, DoubleStream.of(others)).toArray();
    }

    private double deviation(double[] parameters, int component) {
        return scales == 1 ? parameters[0] : parameters[component] * parameters[component];
    }

    private double[] angles(double[] parameters) {
        return Arrays.copyOfRange(parameters, scales, parameters.length);
    }
}
