package org.polymix.structure.reducedrank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.polymix.api.structure.TriangularShape;

/**
 * Λ has a column for each factor, and zeros above its diagonal. The parameters are its other entries, one column after
 * another. Each column is reported with the sign that makes its first loading positive.
 */
final class FactorLoadings extends TriangularShape {
    private static final int POWER_STEPS = 30;

    /** What is left of the correlations counts as rounding noise below this. */
    private static final double NOISE = 1e-14;

    private final List<String> components;
    private final int size;
    private final int rank;

    FactorLoadings(List<String> components, int rank) {
        super(components.size(), rank);
        this.components = components;
        this.rank = rank;
        size = components.size();
    }

    /** Takes the leading principal components of the correlations, and scales them to keep the variances. */
    @Override
    public double[] start(double[][] covariance) {
        double[] scale = new double[size];
        Arrays.setAll(scale, i -> Math.sqrt(Math.max(0, covariance[i][i])));
        double[][] rest = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                rest[i][j] = scale[i] > 0 && scale[j] > 0 ? covariance[i][j] / scale[i] / scale[j] : 0;
            }
        }
        // Where eigenvalues tie, as for a diagonal matrix, uneven first guesses give every component some loading.
        SplittableRandom guesses = new SplittableRandom(1);
        double[][] factor = new double[size][rank];
        for (int j = 0; j < rank; j++) {
            double[] column = extract(rest, guesses.doubles(size, 0.5, 1.5).toArray());
            for (int i = 0; i < size; i++) {
                factor[i][j] = column[i];
            }
        }
        for (int i = 0; i < size; i++) {
            double length = Math.sqrt(dot(factor[i], factor[i]));
            if (length > 0) {
                for (int j = 0; j < rank; j++) {
                    factor[i][j] *= scale[i] / length;
                }
            }
        }
        for (int i = 0; i < rank; i++) {
            for (int j = i + 1; j < rank; j++) {
                rotate(factor, i, j);
            }
        }
        return pack(signed(factor));
    }

    /** Takes a factor out of a matrix. Its rank falls by one even if the power method has not converged. */
    private double[] extract(double[][] rest, double[] guess) {
        double[] column = guess;
        for (int step = 0; step < POWER_STEPS; step++) {
            double length = Math.sqrt(dot(column, column));
            double[] direction =
                    Arrays.stream(column).map(value -> value / length).toArray();
            double[] image =
                    Arrays.stream(rest).mapToDouble(row -> dot(row, direction)).toArray();
            double variance = dot(direction, image);
            if (!(variance > 0) || (step == POWER_STEPS - 1 && variance < NOISE)) {
                return new double[size];
            }
            column = Arrays.stream(image)
                    .map(value -> value / Math.sqrt(variance))
                    .toArray();
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                rest[i][j] -= column[i] * column[j];
            }
        }
        return column;
    }

    /** Rotates a row's own column with a later one, so that its entry there vanishes. */
    private void rotate(double[][] factor, int row, int other) {
        double angle = Math.atan2(factor[row][other], factor[row][row]);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int i = row; i < size; i++) {
            double first = factor[i][row];
            factor[i][row] = cos * first + sin * factor[i][other];
            factor[i][other] = cos * factor[i][other] - sin * first;
        }
    }

    @Override
    public List<String> names() {
        List<String> names = new ArrayList<>();
        for (int j = 0; j < rank; j++) {
            for (int i = j; i < size; i++) {
                names.add("loading" + (j + 1) + "(" + components.get(i) + ")");
            }
        }
        return List.copyOf(names);
    }

    @Override
    public double[] natural(double[] parameters) {
        return pack(signed(factor(parameters)));
    }

    @Override
    public Invariance invariance() {
        return rank == size ? Invariance.LINEAR : Invariance.SCALE;
    }

    /** Gives each column the sign that makes its first loading positive. */
    private double[][] signed(double[][] factor) {
        for (int j = 0; j < rank; j++) {
            double sign = 0;
            for (int i = j; i < size; i++) {
                sign = sign == 0 ? Math.signum(factor[i][j]) : sign;
                factor[i][j] *= sign;
            }
        }
        return factor;
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
