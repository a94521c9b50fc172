package org.polymix.api.spi;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One shape repeated along the diagonal, with the parameters of each stratum in turn. */
final class Stratified implements Shape {
    private final Shape each;
    private final List<String> strata;

    /** The number of parameters of one stratum. */
    private final int size;

    Stratified(Shape each, List<String> strata) {
        this.each = each;
        this.strata = strata;
        size = each.names().size();
    }

    @Override
    public double[] start(double[][] covariance) {
        int rows = covariance.length / strata.size();
        return joined(s -> each.start(Arrays.stream(covariance, s * rows, (s + 1) * rows)
                .map(row -> Arrays.copyOfRange(row, s * rows, (s + 1) * rows))
                .toArray(double[][]::new)));
    }

    @Override
    public double[][] factor(double[] parameters) {
        double[][] first = each.factor(own(parameters, 0));
        double[][] factor = put(first, 0, zeros(first));
        for (int s = 1; s < strata.size(); s++) {
            put(each.factor(own(parameters, s)), s, factor);
        }
        return factor;
    }

    @Override
    public double[][] derivative(double[] parameters, int index) {
        double[][] block = each.derivative(own(parameters, index / size), index % size);
        return put(block, index / size, zeros(block));
    }

    @Override
    public List<String> names() {
        return strata.stream()
                .flatMap(label -> each.names().stream().map(name -> label + ": " + name))
                .toList();
    }

    @Override
    public double[] natural(double[] parameters) {
        return joined(s -> each.natural(own(parameters, s)));
    }

    @Override
    public Invariance invariance() {
        return each.invariance();
    }

    private double[] own(double[] parameters, int stratum) {
        return Arrays.copyOfRange(parameters, stratum * size, (stratum + 1) * size);
    }

    private double[] joined(IntFunction<double[]> ofStratum) {
        return IntStream.range(0, strata.size())
                .mapToObj(ofStratum)
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }

    private double[][] zeros(double[][] block) {
        return new double[strata.size() * block.length][strata.size() * block[0].length];
    }

    private static double[][] put(double[][] block, int stratum, double[][] whole) {
        for (int i = 0; i < block.length; i++) {
            System.arraycopy(
                    block[i], 0, whole[stratum * block.length + i], stratum * block[i].length, block[i].length);
        }
        return whole;
    }
}
