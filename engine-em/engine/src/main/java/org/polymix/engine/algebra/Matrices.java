package org.polymix.engine.algebra;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;
import org.polymix.api.internal.Cancellation;

/** Small dense matrices as arrays of rows, on EJML. No method changes its arguments unless its name says so. */
public final class Matrices {
    private Matrices() {}

    public static double[][] identity(int size) {
        double[][] result = new double[size][size];
        for (int i = 0; i < size; i++) {
            result[i][i] = 1;
        }
        return result;
    }

    public static double[][] copy(double[][] a) {
        return scaled(a, 1);
    }

    public static double[][] scaled(double[][] a, double factor) {
        double[][] result = new double[a.length][columns(a)];
        addTo(result, factor, a);
        return result;
    }

    public static void addTo(double[][] target, double factor, double[][] a) {
        for (int i = 0; i < a.length; i++) {
            Vectors.addTo(target[i], factor, a[i]);
        }
    }

    /** Adds a matrix to the square block of the target that begins at one index. */
    public static void addTo(double[][] target, int first, double factor, double[][] a) {
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                target[first + i][first + j] += factor * a[i][j];
            }
        }
    }

    public static double[][] transposed(double[][] a) {
        double[][] result = new double[columns(a)][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < result.length; j++) {
                result[j][i] = a[i][j];
            }
        }
        return result;
    }

    /** Returns (A + A′) / 2. */
    public static double[][] symmetric(double[][] a) {
        double[][] result = scaled(a, 0.5);
        addTo(result, 0.5, transposed(a));
        return result;
    }

    public static double[][] times(double[][] a, double[][] b) {
        Cancellation.check();
        if (a.length == 0 || b.length == 0 || columns(b) == 0) {
            return new double[a.length][columns(b)];
        }
        return rows(CommonOps_DDRM.mult(new DMatrixRMaj(a), new DMatrixRMaj(b), null));
    }

    public static double[] times(double[][] a, double[] x) {
        double[] result = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            result[i] = Vectors.dot(a[i], x);
        }
        return result;
    }

    /** Returns AA′. */
    public static double[][] outer(double[][] a) {
        return times(a, transposed(a));
    }

    /** Returns ABA′. */
    public static double[][] sandwich(double[][] a, double[][] b) {
        return b.length == 0 ? new double[a.length][a.length] : times(times(a, b), transposed(a));
    }

    /** Returns x′Ax. */
    public static double quadratic(double[][] a, double[] x) {
        return Vectors.dot(x, times(a, x));
    }

    /** Returns the sum of the elementwise product, tr(A′B). */
    public static double inner(double[][] a, double[][] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Vectors.dot(a[i], b[i]);
        }
        return sum;
    }

    public static double[][] block(double[][] a, int rowFrom, int rowTo, int columnFrom, int columnTo) {
        double[][] result = new double[rowTo - rowFrom][];
        for (int i = rowFrom; i < rowTo; i++) {
            result[i - rowFrom] = Arrays.copyOfRange(a[i], columnFrom, columnTo);
        }
        return result;
    }

    public static double[][] block(double[][] a, int from, int to) {
        return block(a, from, to, from, to);
    }

    /** Returns the lower Cholesky factor, or null if the matrix is not positive definite. */
    public static double @Nullable [][] cholesky(double[][] a) {
        Cancellation.check();
        if (a.length == 0) {
            return a;
        }
        DMatrixRMaj factor = new DMatrixRMaj(a);
        boolean done = new CholeskyDecompositionInner_DDRM(true).decompose(factor);
        return done && Vectors.isFinite(factor.data) ? rows(factor) : null;
    }

    /** Returns the Cholesky factor after raising the diagonal by as little as makes the matrix positive definite. */
    public static double[][] forcedCholesky(double[][] a) {
        double[][] factor = cholesky(a);
        for (double ridge = 1e-13; factor == null && ridge < 1e13; ridge *= 30) {
            double[][] raised = copy(a);
            for (int i = 0; i < a.length; i++) {
                raised[i][i] = Math.abs(a[i][i]) * (1 + ridge) + (a[i][i] == 0 ? ridge : 0);
            }
            factor = cholesky(raised);
        }
        if (factor == null) {
            throw new InfeasibleException("the information matrix is not finite");
        }
        return factor;
    }

    public static double[][] lowerInverse(double[][] lower) {
        if (lower.length == 0) {
            return lower;
        }
        DMatrixRMaj inverse = new DMatrixRMaj(lower);
        TriangularSolver_DDRM.invertLower(inverse.data, lower.length);
        return rows(inverse);
    }

    /** Returns (LL′)⁻¹. */
    public static double[][] choleskyInverse(double[][] lower) {
        return outer(transposed(lowerInverse(lower)));
    }

    /** Returns (LL′)⁻¹x. */
    public static double[] choleskySolve(double[][] lower, double[] x) {
        double[] result = x.clone();
        double[] flat = flat(lower);
        TriangularSolver_DDRM.solveL(flat, result, x.length);
        TriangularSolver_DDRM.solveTranL(flat, result, x.length);
        return result;
    }

    /** Returns log |LL′|. */
    public static double logDeterminant(double[][] lower) {
        double sum = 0;
        for (int i = 0; i < lower.length; i++) {
            sum += 2 * Math.log(lower[i][i]);
        }
        return sum;
    }

    /** Returns the Schur complement of the leading block of a symmetric matrix. */
    public static double[][] schur(double[][] a, int leading) {
        double[][] result = block(a, leading, a.length);
        if (leading > 0 && leading < a.length) {
            double[][] half = transposed(lowerInverse(forcedCholesky(block(a, 0, leading))));
            addTo(result, -1, outer(times(block(a, leading, a.length, 0, leading), half)));
        }
        return result;
    }

    /** Returns the entries one row after another. */
    public static double[] flat(double[][] a) {
        int columns = columns(a);
        double[] result = new double[a.length * columns];
        for (int i = 0; i < a.length; i++) {
            System.arraycopy(a[i], 0, result, i * columns, columns);
        }
        return result;
    }

    public static double[][] rows(double[] flat, int rows, int columns) {
        double[][] result = new double[rows][];
        for (int i = 0; i < rows; i++) {
            result[i] = Arrays.copyOfRange(flat, i * columns, (i + 1) * columns);
        }
        return result;
    }

    static double[][] rows(DMatrixRMaj a) {
        return rows(a.data, a.numRows, a.numCols);
    }

    private static int columns(double[][] a) {
        return a.length == 0 ? 0 : a[0].length;
    }

    /** Returns the symmetric matrix whose lower triangle is that of a square stored by rows. */
    public static double[][] fromLower(double[] flat, int size) {
        double[][] result = rows(flat, size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                result[j][i] = result[i][j];
            }
        }
        return result;
    }
}
