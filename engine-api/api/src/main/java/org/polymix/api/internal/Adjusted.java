package org.polymix.api.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.Matrix;

/**
 * The engine's {@link Adjustment}. With M a cluster's share of the whitened information and A its correction, the two
 * matrices of each cluster take a combination of the fixed effects to M^½Ac and to MAc.
 *
 * @param roots the first for each cluster, or none
 * @param pulls the second for each cluster, or none
 */
public record Adjusted(
        Kind kind, Matrix modelCovariance, String cluster, int clusters, List<Matrix> roots, List<Matrix> pulls)
        implements Adjustment {
    /**
     * The variance is a quadratic form whose matrix over clusters is G = D − NN′, and the degrees are tr(G)² / tr(G²).
     */
    @Override
    public double clusterDegrees(double... weights) {
        double trace = 0;
        double squares = 0;
        double[][] gram = new double[weights.length][weights.length];
        for (int c = 0; c < roots.size(); c++) {
            double[] pull = times(pulls.get(c), weights);
            double own = DoubleStream.of(times(roots.get(c), weights))
                    .map(x -> x * x)
                    .sum();
            double lost = DoubleStream.of(pull).map(x -> x * x).sum();
            trace += own - lost;
            squares += own * (own - 2 * lost);
            for (int i = 0; i < pull.length; i++) {
                for (int j = 0; j < pull.length; j++) {
                    gram[i][j] += pull[i] * pull[j];
                }
            }
        }
        squares += Stream.of(gram)
                .flatMapToDouble(DoubleStream::of)
                .map(x -> x * x)
                .sum();
        return roots.isEmpty() ? clusters - 1.0 : trace * trace / squares;
    }

    private static double[] times(Matrix matrix, double[] vector) {
        double[] product = new double[matrix.rows()];
        for (int j = 0; j < vector.length; j++) {
            if (vector[j] != 0) {
                for (int i = 0; i < product.length; i++) {
                    product[i] += matrix.get(i, j) * vector[j];
                }
            }
        }
        return product;
    }
}
