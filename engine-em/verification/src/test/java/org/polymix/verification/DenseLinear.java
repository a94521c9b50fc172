package org.polymix.verification;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Components;
import org.polymix.api.model.Model;
import org.polymix.api.model.Residual;
import org.polymix.api.model.Response;

/** The textbook formulas of a linear mixed model with one response, on the full Var(y), at the covariances of a fit. */
final class DenseLinear {
    final RealVector beta;
    final RealMatrix betaCovariance;
    final double logLik;
    final double restricted;
    final double[] effects;
    final double[] predictionErrors;

    DenseLinear(Model model, Fit fit) {
        DenseModel dense = new DenseModel(model);
        Response response = model.responses().get(0);
        int n = response.rows();
        RealMatrix g = dense.effectCovariance(fit);
        RealMatrix v = dense.z.multiply(g).multiply(dense.z.transpose());
        Matrix r = fit.residual().get(0).covariance();
        Residual residual = response.residual().orElse(Residual.of("", Components.of("one"), new int[n]));
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double scale = residual.unit(i) == residual.unit(j)
                        ? 1 / Math.sqrt(response.weight(i) * response.weight(j))
                        : 0;
                v.addToEntry(i, j, scale * r.get(residual.component(i), residual.component(j)));
            }
        }
        CholeskyDecomposition cholesky = new CholeskyDecomposition(v, 1e-9, 0);
        RealMatrix inverse = cholesky.getSolver().getInverse();
        RealMatrix weighted = inverse.multiply(dense.x);
        RealVector y = MatrixUtils.createRealVector(IntStream.range(0, n)
                .mapToDouble(response.observations()::value)
                .toArray());
        betaCovariance = MatrixUtils.inverse(dense.x.transpose().multiply(weighted));
        beta = betaCovariance.operate(weighted.preMultiply(y));
        RealMatrix projection =
                inverse.subtract(weighted.multiply(betaCovariance).multiply(weighted.transpose()));
        double logRoot = IntStream.range(0, n)
                .mapToDouble(i -> Math.log(cholesky.getLT().getEntry(i, i)))
                .sum();
        logLik = -logRoot - (n * Math.log(2 * Math.PI) + y.dotProduct(projection.operate(y))) / 2;
        restricted =
                logLik + Math.log(new LUDecomposition(betaCovariance.scalarMultiply(2 * Math.PI)).getDeterminant()) / 2;
        RealMatrix cross = g.multiply(dense.z.transpose());
        effects = cross.operate(projection.operate(y)).toArray();
        RealMatrix errors = g.subtract(cross.multiply(projection).multiply(cross.transpose()));
        predictionErrors = IntStream.range(0, effects.length)
                .mapToDouble(k -> Math.sqrt(Math.max(0, errors.getEntry(k, k))))
                .toArray();
    }
}
