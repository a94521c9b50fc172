package org.polymix.inference.hypotheses;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.Matrix;
import org.polymix.api.internal.Adjusted;

/**
 * The degrees of freedom of the Wishart matrix that varies as much in total as the sandwich of several combinations.
 * The test is then Hotelling's, as in clubSandwich's HTZ.
 */
final class ClusterDegrees {
    private ClusterDegrees() {}

    /**
     * Takes combinations whose covariance under the model is I. Returns 0 if the clusters leave one without a variance.
     */
    static double of(Adjustment adjustment, RealMatrix l) {
        if (!(adjustment instanceof Adjusted adjusted) || adjusted.roots().isEmpty()) {
            return adjustment.clusters() - 1.0;
        }
        int size = l.getRowDimension();
        List<RealMatrix> roots = times(adjusted.roots(), l.transpose());
        List<RealMatrix> pulls = times(adjusted.pulls(), l.transpose());
        RealMatrix mean = IntStream.range(0, roots.size())
                .mapToObj(c -> square(roots.get(c)).subtract(square(pulls.get(c))))
                .reduce(RealMatrix::add)
                .orElseThrow();
        Optional<RealMatrix> whitening = Combinations.inverseRoot(mean.getData());
        if (whitening.isEmpty()) {
            return 0;
        }
        RealMatrix standard = whitening.get().transpose();
        // The corrected scores of clusters i and j have the covariance −N′ᵢNⱼ, plus R′ᵢRᵢ if they are the same.
        double total = 0;
        double[][][] byCombination = new double[size][l.getColumnDimension()][roots.size()];
        for (int c = 0; c < roots.size(); c++) {
            RealMatrix pull = pulls.get(c).multiply(standard);
            total += totalVariance(square(roots.get(c).multiply(standard)).subtract(square(pull)))
                    - totalVariance(square(pull));
            for (int s = 0; s < size; s++) {
                for (int j = 0; j < l.getColumnDimension(); j++) {
                    byCombination[s][j][c] = pull.getEntry(j, s);
                }
            }
        }
        List<RealMatrix> stacked =
                Stream.of(byCombination).map(MatrixUtils::createRealMatrix).toList();
        for (int s = 0; s < size; s++) {
            RealMatrix transposed = stacked.get(s).transpose();
            for (int t = 0; t <= s; t++) {
                RealMatrix gram = stacked.get(t).multiply(transposed);
                total +=
                        (s == t ? 0.5 : 1) * Math.pow(gram.add(gram.transpose()).getFrobeniusNorm(), 2);
            }
        }
        return size * (size + 1.0) / total;
    }

    private static List<RealMatrix> times(List<Matrix> matrices, RealMatrix right) {
        return matrices.stream()
                .map(matrix -> MatrixUtils.createRealMatrix(matrix.toArray()).multiply(right))
                .toList();
    }

    private static RealMatrix square(RealMatrix matrix) {
        return matrix.transpose().multiply(matrix);
    }

    private static double totalVariance(RealMatrix symmetric) {
        return Math.pow(symmetric.getTrace(), 2) + Math.pow(symmetric.getFrobeniusNorm(), 2);
    }
}
