package org.polymix.verification;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Model;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;

/** The posterior of b under a non-singular G, by the dense formulas of Karl, Yang and Lohr (2014), section 3.3. */
final class DensePosterior {
    private final DenseModel dense;
    private final RealVector fixed;
    private final RealMatrix prior;

    DensePosterior(DenseModel dense, double[] beta, RealMatrix g) {
        this.dense = dense;
        fixed = MatrixUtils.createRealVector(dense.x.operate(beta));
        prior = MatrixUtils.inverse(g);
    }

    static DensePosterior at(Model model, Fit fit) {
        DenseModel dense = new DenseModel(model);
        return new DensePosterior(dense, Fits.values(fit.fixed()), dense.effectCovariance(fit));
    }

    /** Returns the log-density and its first two derivatives for every row. */
    private double[][] derivatives(RealVector b) {
        RealVector eta = fixed.add(dense.z.operate(b));
        double[][] all = new double[3][eta.getDimension()];
        int row = 0;
        for (Response response : dense.model.responses()) {
            Family family = Fits.ENGINE.plugin(Family.class, response.family());
            for (int i = 0; i < response.rows(); i++, row++) {
                double y = response.observations().value(i);
                double[][] out = new double[3][1];
                family.derivatives(
                        Batch.of(1, new double[] {y}, new double[] {1}, new double[] {eta.getEntry(row)}), 2, out);
                all[0][row] = out[0][0] + family.constant(y, 1);
                all[1][row] = out[1][0];
                all[2][row] = out[2][0];
            }
        }
        return all;
    }

    /** Equation 14. */
    RealMatrix curvature(RealVector b) {
        RealMatrix weighted = dense.z.copy();
        double[] d2 = derivatives(b)[2];
        for (int i = 0; i < d2.length; i++) {
            weighted.setRowVector(i, weighted.getRowVector(i).mapMultiply(-d2[i]));
        }
        return dense.z.transpose().multiply(weighted).add(prior);
    }

    /** Returns the mode of the posterior times exp(c′b), by Newton steps on equation 13. */
    RealVector mode(RealVector c, RealVector start) {
        RealVector b = start;
        for (double size = 1; size > 1e-9; ) {
            RealVector gradient = MatrixUtils.createRealVector(dense.z.preMultiply(derivatives(b)[1]))
                    .subtract(prior.operate(b))
                    .add(c);
            RealVector step = new LUDecomposition(curvature(b)).getSolver().solve(gradient);
            size = step.getLInfNorm();
            b = b.add(step.mapDivide(Math.max(1, size)));
        }
        return b;
    }

    RealVector mode() {
        RealVector zero = MatrixUtils.createRealVector(new double[prior.getRowDimension()]);
        return mode(zero, zero);
    }

    double laplace() {
        RealVector b = mode();
        double ratio = new LUDecomposition(prior).getDeterminant() / new LUDecomposition(curvature(b)).getDeterminant();
        return DoubleStream.of(derivatives(b)[0]).sum() - b.dotProduct(prior.operate(b)) / 2 + Math.log(ratio) / 2;
    }
}
