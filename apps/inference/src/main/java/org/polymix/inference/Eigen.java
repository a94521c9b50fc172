package org.polymix.inference;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** The eigenvalues of a covariance matrix that are not zero, largest first, with their vectors. */
record Eigen(List<Double> values, List<double[]> vectors) {
    static Eigen of(double[][] matrix, double relativeZero) {
        double[][] symmetric = new double[matrix.length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                symmetric[i][j] = (matrix[i][j] + matrix[j][i]) / 2;
            }
        }
        EigenDecomposition decomposition = new EigenDecomposition(MatrixUtils.createRealMatrix(symmetric));
        double[] all = decomposition.getRealEigenvalues();
        int[] kept = IntStream.range(0, all.length)
                .filter(k -> all[k] > relativeZero * all[0] && all[k] > 0)
                .toArray();
        return new Eigen(
                IntStream.of(kept).mapToObj(k -> all[k]).toList(),
                IntStream.of(kept)
                        .mapToObj(k -> decomposition.getEigenvector(k).toArray())
                        .toList());
    }
}
