package org.polymix.structure.persistence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.spi.Shape;

/**
 * A factor Λ whose every entry is 0 or one of the parameters, with the first component as the current effect.
 *
 * @see PersistenceStructure
 */
final class LoadingShape implements Shape {
    /** In a pattern, an entry that is always zero. */
    static final int ZERO = -1;

    private final int[][] pattern;
    private final List<String> names;
    private final UnaryOperator<double[]> natural;

    /** Takes the index of the parameter at each entry of Λ, and the map to the natural parameters of these names. */
    LoadingShape(int[][] pattern, List<String> names, UnaryOperator<double[]> natural) {
        this.pattern = pattern;
        this.names = names;
        this.natural = natural;
    }

    /**
     * Returns this shape with one more component, which has a variance of its own and may be correlated with each
     * column of Λ. The correlations are reported through its covariances with the first components.
     */
    LoadingShape withFree(List<String> components) {
        int rows = pattern.length;
        int columns = pattern[0].length;
        int own = names.size();
        int[][] wider = new int[rows + 1][];
        for (int i = 0; i < rows; i++) {
            wider[i] = Arrays.copyOf(pattern[i], columns + 1);
            wider[i][columns] = ZERO;
        }
        wider[rows] = IntStream.rangeClosed(own, own + columns).toArray();
        String last = components.get(rows);
        List<String> all = new ArrayList<>(names);
        components.subList(0, columns).forEach(name -> all.add("cov(" + name + ", " + last + ")"));
        all.add("var(" + last + ")");
        return new LoadingShape(wider, List.copyOf(all), parameters -> {
            double[] values = Arrays.copyOf(natural.apply(Arrays.copyOf(parameters, own)), all.size());
            double[][] factor = fill(wider, parameters);
            for (int j = 0; j <= columns; j++) {
                double[] other = factor[j < columns ? j : rows];
                values[own + j] = IntStream.rangeClosed(0, columns)
                        .mapToDouble(k -> other[k] * factor[rows][k])
                        .sum();
            }
            return values;
        });
    }

    /** Eliminates column by column as Cholesky does, with each parameter set by the first entry that holds it. */
    @Override
    public double[] start(double[][] covariance) {
        double[] parameters = new double[names.size()];
        boolean[] set = new boolean[parameters.length];
        for (int j = 0; j < pattern[0].length; j++) {
            int pivot = -1;
            for (int i = 0; i < pattern.length; i++) {
                int index = pattern[i][j];
                pivot = pivot < 0 && index != ZERO ? i : pivot;
                if (index != ZERO && !set[index]) {
                    set[index] = true;
                    double[][] factor = factor(parameters);
                    double rest = covariance[i][pivot];
                    for (int k = 0; k < j; k++) {
                        rest -= factor[i][k] * factor[pivot][k];
                    }
                    double ratio = factor[pivot][j] > 0 ? rest / factor[pivot][j] : 0;
                    parameters[index] = i == pivot ? Math.sqrt(Math.max(0, rest)) : ratio;
                }
            }
        }
        return parameters;
    }

    @Override
    public double[][] factor(double[] parameters) {
        return fill(pattern, parameters);
    }

    @Override
    public double[][] derivative(double[] parameters, int index) {
        double[] unit = new double[parameters.length];
        unit[index] = 1;
        return factor(unit);
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public double[] natural(double[] parameters) {
        return natural.apply(parameters);
    }

    private static double[][] fill(int[][] pattern, double[] parameters) {
        return Stream.of(pattern)
                .map(row -> IntStream.of(row)
                        .mapToDouble(index -> index == ZERO ? 0 : parameters[index])
                        .toArray())
                .toArray(double[][]::new);
    }
}
