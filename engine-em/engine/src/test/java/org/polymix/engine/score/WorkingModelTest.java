package org.polymix.engine.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.polymix.api.fit.Criterion;
import org.polymix.engine.fixture.TinyModel;
import org.polymix.engine.fixture.TinyPlugins;

/** The profiled likelihoods of a linear model and their scores, against dense formulas and differences of them. */
class WorkingModelTest {
    private static final double[] PARAMETERS = {0, 0, 0.3, 0.8, -0.3, 0.6, 0.5};

    private static double dense(Criterion criterion, int moved, double step) {
        double[] parameters = PARAMETERS.clone();
        parameters[moved] += step;
        RealMatrix p = TinyModel.marginalPrecision(parameters);
        RealVector r = TinyModel.Y.subtract(TinyModel.X.operate(TinyModel.leastSquares(p)));
        double twice =
                TinyModel.logDeterminant(p) - r.dotProduct(p.operate(r)) - TinyModel.ROWS * Math.log(2 * Math.PI);
        double restriction = 2 * Math.log(2 * Math.PI) - TinyModel.logDeterminant(TinyModel.information(p));
        return (twice + (criterion == Criterion.REML ? restriction : 0)) / 2;
    }

    @ParameterizedTest
    @EnumSource(Criterion.class)
    void theScoreIsTheGradientOfTheDenseLikelihood(Criterion criterion) {
        WorkingModel model = TinyModel.working(TinyModel.model(TinyPlugins.NORMAL), criterion);
        Point point = model.evaluate(new TinyPlugins.Linear().equations(model.workspace()), PARAMETERS, null);
        assertThat(point.objective).isCloseTo(dense(criterion, 0, 0), within(1e-9));
        double[] slopes = IntStream.range(0, PARAMETERS.length)
                .mapToDouble(j -> (dense(criterion, j, 1e-5) - dense(criterion, j, -1e-5)) / 2e-5)
                .toArray();
        assertThat(point.score).containsExactly(slopes, within(1e-6));
    }

    @Test
    void theFixedCovarianceIsThatOfGeneralisedLeastSquares() {
        WorkingModel model = TinyModel.working(TinyModel.model(TinyPlugins.NORMAL), Criterion.ML);
        Point point = model.evaluate(model.plainLikelihood(), PARAMETERS, null);
        RealMatrix x = TinyModel.dense(model.problem.rows.x);
        TinyModel.assertClose(
                model.fixedCovariance().get(),
                MatrixUtils.inverse(x.transpose()
                        .multiply(TinyModel.marginalPrecision(PARAMETERS))
                        .multiply(x)));
        assertThat(model.standsAt(point)).isTrue();
        model.workspace().setParameters(PARAMETERS);
        assertThat(model.standsAt(point)).isFalse();
    }
}
