package org.polymix.engine.algebra;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/** The eigenvalues and eigenvectors of a small symmetric matrix. */
public final class Spectrum {
    public final double[] values;

    /** One eigenvector in each row. */
    public final double[][] vectors;

    public Spectrum(double[][] symmetric) {
        int n = symmetric.length;
        values = new double[n];
        vectors = Matrices.identity(n);
        if (!Vectors.isFinite(Matrices.flat(symmetric))) {
            throw new InfeasibleException("a matrix of second derivatives is not finite");
        }
        if (n == 1) {
            values[0] = symmetric[0][0];
        } else if (n > 1) {
            var decomposition = new SymmetricQRAlgorithmDecomposition_DDRM(true);
            if (!decomposition.decompose(new DMatrixRMaj(Matrices.symmetric(symmetric)))) {
                throw new InfeasibleException("an eigenvalue problem did not converge");
            }
            for (int i = 0; i < n; i++) {
                values[i] = decomposition.getEigenvalue(i).real;
                vectors[i] = Objects.requireNonNull(decomposition.getEigenVector(i)).data;
            }
        }
    }

    /** Returns the matrix with these eigenvectors and other eigenvalues. */
    public double[][] with(double[] others) {
        double[][] weighted = Matrices.copy(vectors);
        for (int i = 0; i < others.length; i++) {
            Vectors.scale(weighted[i], others[i]);
        }
        return Matrices.times(Matrices.transposed(vectors), weighted);
    }

    /**
     * Returns a positive semidefinite matrix near a symmetric one. The eigenvalues are taken after scaling to a unit
     * diagonal, so the result does not depend on units.
     *
     * @param reflect whether a negative eigenvalue changes sign, or else becomes zero
     * @param floor the least eigenvalue
     */
    public static double[][] positive(double[][] a, boolean reflect, double floor) {
        double[] scale = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            scale[i] = a[i][i] == 0 ? 1 : 1 / Math.sqrt(Math.abs(a[i][i]));
        }
        Spectrum spectrum = new Spectrum(scaled(a, scale));
        double[] values = spectrum.values.clone();
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.max(floor, reflect ? Math.abs(values[i]) : values[i]);
            scale[i] = 1 / scale[i];
        }
        return scaled(spectrum.with(values), scale);
    }

    /** Returns DAD for a diagonal D. */
    public static double[][] scaled(double[][] a, double[] diagonal) {
        double[][] result = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                result[i][j] = a[i][j] * diagonal[i] * diagonal[j];
            }
        }
        return result;
    }
}
