package org.polymix.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;

/** The formulas of Kenward and Roger (1997) on n by n matrices, with all derivatives by differences. */
final class DenseKenwardRoger {
    final RealMatrix covariance;

    /** The degrees of freedom of each coefficient. */
    final double[] degrees;

    /** The variance of y at two rows. */
    interface Kernel {
        double at(double[] theta, int i, int j);
    }

    private final RealMatrix x;
    private final RealVector y;
    private final Kernel kernel;
    private final double[] theta;

    DenseKenwardRoger(Response response, double[] y, Kernel kernel, double... theta) {
        this.y = MatrixUtils.createRealVector(y);
        this.kernel = kernel;
        this.theta = theta;
        SparseMatrix sparse = response.fixed();
        x = MatrixUtils.createRealMatrix(y.length, sparse.columns());
        for (int i = 0; i < y.length; i++) {
            for (int k = sparse.start(i); k < sparse.start(i + 1); k++) {
                x.setEntry(i, sparse.column(k), sparse.value(k));
            }
        }
        int size = theta.length;
        RealMatrix inverse = MatrixUtils.inverse(variance(0, 0, 0, 0));
        RealMatrix weighted = inverse.multiply(x);
        RealMatrix phi = MatrixUtils.inverse(x.transpose().multiply(weighted));
        RealMatrix information = MatrixUtils.createRealMatrix(size, size);
        List<RealMatrix> moved = new ArrayList<>();
        for (int a = 0; a < size; a++) {
            moved.add(variance(a, 1, a, 0)
                    .subtract(variance(a, -1, a, 0))
                    .scalarMultiply(0.5)
                    .multiply(weighted));
            for (int b = 0; b <= a; b++) {
                information.setEntry(
                        a,
                        b,
                        (deviance(a, 1, b, 1) - deviance(a, 1, b, -1) - deviance(a, -1, b, 1) + deviance(a, -1, b, -1))
                                / 8);
                information.setEntry(b, a, information.getEntry(a, b));
            }
        }
        RealMatrix w = MatrixUtils.inverse(information);
        RealMatrix sum = phi;
        double[] spread = new double[phi.getRowDimension()];
        List<RealMatrix> slopes = moved.stream()
                .map(m -> phi.multiply(x.transpose().multiply(inverse).multiply(m))
                        .multiply(phi))
                .toList();
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                RealMatrix q = moved.get(a).transpose().multiply(inverse).multiply(moved.get(b));
                sum = sum.add(phi.multiply(q)
                        .multiply(phi)
                        .subtract(
                                slopes.get(a).multiply(MatrixUtils.inverse(phi)).multiply(slopes.get(b)))
                        .scalarMultiply(2 * w.getEntry(a, b)));
                for (int j = 0; j < spread.length; j++) {
                    spread[j] += w.getEntry(a, b)
                            * slopes.get(a).getEntry(j, j)
                            * slopes.get(b).getEntry(j, j);
                }
            }
        }
        covariance = sum;
        degrees = IntStream.range(0, spread.length)
                .mapToDouble(j -> 2 * Math.pow(phi.getEntry(j, j), 2) / spread[j])
                .toArray();
    }

    /** Two parameters are moved, each by some steps of a thousandth of its value. */
    private RealMatrix variance(int a, int stepsA, int b, int stepsB) {
        double[] at = theta.clone();
        at[a] += 1e-3 * stepsA * theta[a];
        at[b] += 1e-3 * stepsB * theta[b];
        int n = y.getDimension();
        return MatrixUtils.createRealMatrix(IntStream.range(0, n)
                .mapToObj(i -> IntStream.range(0, n)
                        .mapToDouble(j -> kernel.at(at, i, j))
                        .toArray())
                .toArray(double[][]::new));
    }

    private double deviance(int a, int stepsA, int b, int stepsB) {
        CholeskyDecomposition v = new CholeskyDecomposition(variance(a, stepsA, b, stepsB));
        RealMatrix weighted = v.getSolver().solve(x).transpose();
        LUDecomposition gram = new LUDecomposition(weighted.multiply(x));
        RealVector residual = y.subtract(x.operate(gram.getSolver().solve(weighted.operate(y))));
        return IntStream.range(0, y.getDimension())
                        .mapToDouble(i -> 2 * Math.log(v.getL().getEntry(i, i)))
                        .sum()
                + Math.log(gram.getDeterminant())
                + residual.dotProduct(v.getSolver().solve(residual));
    }
}
