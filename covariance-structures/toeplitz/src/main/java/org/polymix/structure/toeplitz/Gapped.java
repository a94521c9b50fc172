package org.polymix.structure.toeplitz;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.model.Components;
import org.polymix.api.structure.Correlation;

/**
 * A correlation for each lag that occurs between positions with gaps, where partial autocorrelations would need the
 * lags that do not. With D the matrix that has each lag's parameter off its diagonal, and −s its least eigenvalue, the
 * correlations are I + D sin(s) / s. That covers exactly the valid matrices, and reaches their boundary at s = π/2.
 */
final class Gapped implements Correlation {
    private static final int HALVINGS = 56;

    private final int[] positions;
    private final int[] lags;

    private Gapped(int[] positions) {
        this.positions = positions;
        lags = IntStream.of(positions)
                .flatMap(later -> IntStream.of(positions).map(earlier -> later - earlier))
                .filter(lag -> lag > 0)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Returns a correlation for each lag between the components' positions. */
    static Correlation of(Components components) {
        int size = components.size();
        int[] positions = IntStream.range(0, size).map(components::position).toArray();
        return positions[size - 1] - positions[0] < size ? new Stationary(size) : new Gapped(positions);
    }

    @Override
    public List<String> names() {
        return IntStream.of(lags).mapToObj(lag -> "rho" + lag).toList();
    }

    @Override
    public double[] start(double[][] correlation) {
        double[] means = new double[lags.length];
        int[] counts = new int[lags.length];
        for (int i = 0; i < positions.length; i++) {
            for (int j = 0; j < i; j++) {
                int lag = lag(i, j);
                counts[lag]++;
                means[lag] += (correlation[i][j] - means[lag]) / counts[lag];
            }
        }
        double size = size(means);
        return size == 0 ? means : scaled(means, Math.asin(Math.min(INSIDE, size)) / size);
    }

    @Override
    public double[][] root(double[] angles) {
        return cholesky(1, natural(angles));
    }

    @Override
    public double[] natural(double[] angles) {
        double size = size(angles);
        return scaled(angles, size == 0 ? 1 : Math.abs(Math.sin(size)) / size);
    }

    private int lag(int later, int earlier) {
        return Arrays.binarySearch(lags, positions[later] - positions[earlier]);
    }

    private static double[] scaled(double[] values, double factor) {
        return DoubleStream.of(values).map(value -> factor * value).toArray();
    }

    /** Returns s, the least diagonal that makes these values semidefinite, by bisection. */
    private double size(double[] values) {
        double low = 0;
        double high = 2 * DoubleStream.of(values).map(Math::abs).sum();
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (low + high) / 2;
            double[][] factor = cholesky(middle, values);
            if (IntStream.range(0, factor.length).allMatch(k -> factor[k][k] > 0)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** A pivot that is not positive leaves its column zero. */
    private double[][] cholesky(double diagonal, double[] values) {
        double[][] factor = new double[positions.length][positions.length];
        for (int i = 0; i < factor.length; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = i == j ? diagonal : values[lag(i, j)];
                for (int k = 0; k < j; k++) {
                    rest -= factor[i][k] * factor[j][k];
                }
                if (i == j) {
                    factor[i][i] = Math.sqrt(Math.max(0, rest));
                } else if (factor[j][j] > 0) {
                    factor[i][j] = rest / factor[j][j];
                }
            }
        }
        return factor;
    }
}
