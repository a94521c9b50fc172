package org.polymix.engine.algebra;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.svd.SvdImplicitQrDecompose_DDRM;

/** The singular value decomposition Λ = U D V′ of a matrix with at least as many rows as columns. */
public final class SingularValues {
    /** U, square. */
    public final double[][] left;

    /** One singular value for each row; those past the last column are zero. */
    public final double[] lengths;

    /** V, square. */
    public final double[][] right;

    public SingularValues(double[][] matrix) {
        lengths = new double[matrix.length];
        if (matrix.length == 1) {
            left = new double[][] {{matrix[0][0] < 0 ? -1 : 1}};
            right = Matrices.identity(1);
            lengths[0] = Math.abs(matrix[0][0]);
            return;
        }
        var svd = new SvdImplicitQrDecompose_DDRM(false, true, true, false);
        if (!Vectors.isFinite(Matrices.flat(matrix)) || !svd.decompose(new DMatrixRMaj(matrix))) {
            throw new InfeasibleException("a covariance is not finite");
        }
        left = Matrices.rows(svd.getU(null, false));
        right = Matrices.rows(svd.getV(null, false));
        System.arraycopy(svd.getSingularValues(), 0, lengths, 0, right.length);
    }

    public double longest() {
        double longest = 0;
        for (double length : lengths) {
            longest = Math.max(longest, length);
        }
        return longest;
    }
}
