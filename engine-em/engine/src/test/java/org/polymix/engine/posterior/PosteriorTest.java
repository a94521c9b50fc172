package org.polymix.engine.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Algebra;
import org.polymix.api.spi.Family;
import org.polymix.engine.fixture.TinyModel;
import org.polymix.engine.fixture.TinyPlugins;
import org.polymix.engine.precision.PrecisionPlan;
import org.polymix.engine.problem.Problem;

/** The mode and the integral against dense formulas. */
class PosteriorTest {
    private static Posterior atMode(Family family, double... parameters) {
        Problem problem = TinyModel.problem(family);
        PrecisionPlan plan = new PrecisionPlan(problem, Algebra.DIRECT);
        Posterior posterior = new Posterior(problem, plan, TinyModel.KERNELS);
        posterior.setParameters(parameters);
        new ModeFinder(posterior, plan).find();
        return posterior;
    }

    private static RealVector fixedPart(Posterior posterior) {
        return TinyModel.dense(posterior.rows.x).operate(new ArrayRealVector(posterior.parameters(), 0, 2));
    }

    @Test
    void theModeOfCountsHasNoGradientAndGivesTheLaplaceValue() {
        double[] parameters = {1, 0.2, 0.8, -0.3, 0.6, 0.5};
        Posterior posterior = atMode(TinyPlugins.COUNTS, parameters);
        RealMatrix a = TinyModel.Z.multiply(TinyModel.lambda(parameters));
        RealVector u = new ArrayRealVector(posterior.mode());
        RealVector eta = fixedPart(posterior).add(a.operate(u));
        RealVector mean = eta.map(Math::exp);
        assertThat(a.preMultiply(TinyModel.Y.subtract(mean)).getDistance(u)).isLessThan(1e-7);
        double laplace = TinyModel.Y.dotProduct(eta)
                - mean.getL1Norm()
                - u.dotProduct(u) / 2
                - TinyModel.logDeterminant(TinyModel.precision(parameters, mean.toArray())) / 2;
        assertThat(posterior.logIntegral()).isCloseTo(laplace, within(1e-7));
    }

    @Test
    void theIntegralOfNormalRowsIsTheirMarginalDensity() {
        double[] parameters = {7, 1, 0.3, 0.8, -0.3, 0.6, 0.5};
        Posterior posterior = atMode(TinyPlugins.NORMAL, parameters);
        RealMatrix p = TinyModel.marginalPrecision(parameters);
        RealVector r = TinyModel.Y.subtract(fixedPart(posterior));
        double twice =
                TinyModel.logDeterminant(p) - r.dotProduct(p.operate(r)) - TinyModel.ROWS * Math.log(2 * Math.PI);
        assertThat(posterior.logIntegral()).isCloseTo(twice / 2, within(1e-9));
    }
}
