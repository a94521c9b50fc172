package org.polymix.inference.hypotheses;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.polymix.api.fit.Matrix;

/** Some linear combinations Lβ of the fixed effects. What L gives no weight may be NaN in any covariance. */
final class Combinations {
    /** The share of a variance below which rounding has taken its digits. */
    private static final double ROUNDING = 1e-13;

    final RealMatrix weights;
    private final int[] used;
    private final RealMatrix part;

    Combinations(double[][] rows) {
        weights = MatrixUtils.createRealMatrix(rows);
        used = IntStream.range(0, rows[0].length)
                .filter(j -> Stream.of(rows).anyMatch(row -> row[j] != 0))
                .toArray();
        part = weights.getSubMatrix(IntStream.range(0, rows.length).toArray(), used);
    }

    /** Returns the lower triangular W with WMW′ = I. */
    static Optional<RealMatrix> inverseRoot(double[][] covariance) {
        double[][] identity =
                MatrixUtils.createRealIdentityMatrix(covariance.length).getData();
        return new Combinations(identity).whitening(Matrix.ofRows(covariance));
    }

    int size() {
        return weights.getRowDimension();
    }

    /** Returns LML′, for the leading block of M. */
    RealMatrix variance(Matrix middle) {
        double[][] block = new double[used.length][used.length];
        for (int i = 0; i < used.length; i++) {
            for (int j = 0; j < used.length; j++) {
                block[i][j] = middle.get(used[i], used[j]);
            }
        }
        return part.multiply(new Array2DRowRealMatrix(block, false)).multiply(part.transpose());
    }

    /** Returns the lower triangular W with WLML′W′ = I, by Cholesky's method, which no scaling of the rows affects. */
    Optional<RealMatrix> whitening(Matrix covariance) {
        RealMatrix variance = variance(covariance);
        RealMatrix whitening = MatrixUtils.createRealMatrix(size(), size());
        for (int i = 0; i < size(); i++) {
            RealVector row = whitening
                    .preMultiply(whitening.operate(variance.getRowVector(i)))
                    .mapMultiply(-1);
            row.setEntry(i, 1);
            double[] own = weights.getRow(i);
            double uncancelled = IntStream.of(used)
                    .mapToDouble(j -> own[j] * own[j] * covariance.get(j, j))
                    .sum();
            double rest = variance.operate(row).dotProduct(row);
            if (!(rest > ROUNDING * uncancelled)) {
                return Optional.empty();
            }
            whitening.setRowVector(i, row.mapDivide(Math.sqrt(rest)));
        }
        return Optional.of(whitening);
    }
}
