package org.polymix.iterative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.polymix.sparse.NotPositiveDefiniteException;

/** Solves with a leading block of the Schur complement, for several columns in the same passes over its entries. */
final class ConjugateGradients {
    private static final int MOST_STEPS = 2000;

    private final SchurComplement matrix;
    private final int width;
    private final double[] direction;
    private final double[] product;
    private final double[] residual;

    /** The step lengths and the ratios of squared residuals in the last solve, which define the Lanczos matrices. */
    private final List<double[]> lengths = new ArrayList<>();

    private final List<double[]> ratios = new ArrayList<>();

    ConjugateGradients(SchurComplement matrix, int width) {
        this.matrix = matrix;
        this.width = width;
        direction = new double[Math.multiplyExact(matrix.partition.size, width)];
        product = new double[matrix.partition.kept * width];
        residual = new double[product.length];
    }

    /** Replaces the leading rows of x by the solution, to a residual that is this share of the first. */
    void solve(double[] x, int leading, double tolerance) {
        int cells = leading * width;
        System.arraycopy(x, 0, residual, 0, cells);
        System.arraycopy(x, 0, direction, 0, cells);
        Arrays.fill(direction, cells, product.length, 0);
        Arrays.fill(x, 0, cells, 0);
        lengths.clear();
        ratios.clear();
        double[] squares = dots(residual, residual, cells);
        double[] enough = DoubleStream.of(squares)
                .map(first -> tolerance * tolerance * first)
                .toArray();
        while (isOpen(squares, enough)) {
            if (lengths.size() == MOST_STEPS) {
                throw new StalledException(MOST_STEPS);
            }
            matrix.extend(direction, width);
            matrix.multiply(direction, width, product, leading);
            double[] length = dots(direction, product, cells);
            for (int c = 0; c < width; c++) {
                boolean done = squares[c] <= enough[c];
                if (!done && !(length[c] > 0)) {
                    throw new NotPositiveDefiniteException();
                }
                length[c] = done ? 0 : squares[c] / length[c];
            }
            double[] next = step(x, length, cells);
            double[] ratio = new double[width];
            for (int c = 0; c < width; c++) {
                ratio[c] = length[c] == 0 ? 0 : next[c] / squares[c];
            }
            turn(ratio, cells);
            lengths.add(length);
            ratios.add(ratio);
            squares = next;
        }
    }

    private static boolean isOpen(double[] squares, double[] enough) {
        return IntStream.range(0, squares.length).anyMatch(c -> !(squares[c] <= enough[c]));
    }

    private double[] dots(double[] a, double[] b, int cells) {
        double[] sums = new double[width];
        for (int k = 0; k < cells; k++) {
            sums[k & (width - 1)] += a[k] * b[k];
        }
        return sums;
    }

    private double[] step(double[] x, double[] length, int cells) {
        double[] squares = new double[width];
        for (int k = 0; k < cells; k++) {
            int c = k & (width - 1);
            x[k] += length[c] * direction[k];
            residual[k] -= length[c] * product[k];
            squares[c] += residual[k] * residual[k];
        }
        return squares;
    }

    private void turn(double[] ratio, int cells) {
        for (int k = 0; k < cells; k++) {
            direction[k] = residual[k] + ratio[k & (width - 1)] * direction[k];
        }
    }

    /**
     * Returns s′(log T − T + I)s / s′s for one column s of the last solve, by Gauss quadrature on its Lanczos matrix.
     */
    double logarithm(int c) {
        int order = (int) lengths.stream().filter(length -> length[c] > 0).count();
        DMatrixRMaj lanczos = new DMatrixRMaj(order, order);
        for (int k = 0; k < order; k++) {
            lanczos.add(k, k, 1 / lengths.get(k)[c]);
            if (k + 1 < order) {
                lanczos.set(k + 1, k + 1, ratios.get(k)[c] / lengths.get(k)[c]);
                lanczos.set(k, k + 1, Math.sqrt(ratios.get(k)[c]) / lengths.get(k)[c]);
                lanczos.set(k + 1, k, lanczos.get(k, k + 1));
            }
        }
        var spectrum = new SymmetricQRAlgorithmDecomposition_DDRM(true);
        if (!spectrum.decompose(lanczos)) {
            throw new StalledException(order);
        }
        double sum = 0;
        for (int k = 0; k < order; k++) {
            double value = spectrum.getEigenvalue(k).real;
            sum += Math.pow(Objects.requireNonNull(spectrum.getEigenVector(k)).get(0), 2)
                    * (Math.log(value) - value + 1);
        }
        return sum;
    }
}
