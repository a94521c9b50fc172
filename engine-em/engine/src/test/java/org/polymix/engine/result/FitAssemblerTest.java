package org.polymix.engine.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.spi.Approximation;
import org.polymix.engine.fixture.TinyModel;
import org.polymix.engine.fixture.TinyPlugins;
import org.polymix.engine.score.WorkingModel;
import org.polymix.engine.solve.FitSolver;
import org.polymix.engine.solve.SearchResult;
import org.polymix.engine.solve.Trace;

/** What is reported, in the data's units, against the textbook's formulas at the solver's covariances. */
class FitAssemblerTest {
    private final WorkingModel model = TinyModel.working(TinyModel.model(TinyPlugins.NORMAL), Criterion.REML);
    private final Approximation method = new TinyPlugins.Linear();
    private final Trace trace = new Trace(iteration -> {});
    private final SearchResult solution =
            FitSolver.run(model, null, FitOptions.defaults(), trace, List.of(method), null);
    private final Fit fit =
            new FitAssembler(method, solution, FitOptions.defaults(), Optional.empty()).finish(trace, 0);
    private final RealMatrix p = TinyModel.marginalPrecision(solution.parameters());
    private final RealMatrix fixedCovariance = MatrixUtils.inverse(TinyModel.information(p));

    @Test
    void theFixedEffectsAreThoseOfGeneralisedLeastSquares() {
        for (int j = 0; j < 2; j++) {
            assertThat(fit.fixed().get(j).value())
                    .isCloseTo(TinyModel.leastSquares(p).getEntry(j), within(1e-8));
            assertThat(fit.fixed().get(j).standardError())
                    .isCloseTo(Math.sqrt(fixedCovariance.getEntry(j, j)), within(1e-8));
        }
    }

    @Test
    void theEffectsAreTheBestLinearPredictionsWithTheirErrors() {
        RealMatrix lambda = TinyModel.lambda(solution.parameters());
        RealMatrix g = lambda.multiply(lambda.transpose());
        RealMatrix px = p.multiply(TinyModel.X);
        RealMatrix gain = g.multiply(TinyModel.Z.transpose())
                .multiply(p.subtract(px.multiply(fixedCovariance).multiply(px.transpose())));
        RealVector predicted = gain.operate(TinyModel.Y);
        RealMatrix errors = g.subtract(gain.multiply(TinyModel.Z).multiply(g));
        Effects effects = fit.effects("a");
        for (int k = 0; k < 12; k++) {
            assertThat(effects.values().get(k / 2, k % 2)).isCloseTo(predicted.getEntry(k), within(1e-8));
            assertThat(effects.standardErrors().get(k / 2, k % 2))
                    .isCloseTo(Math.sqrt(errors.getEntry(k, k)), within(1e-8));
        }
    }

    @Test
    void aWarmStartLeadsBackToTheSameDistribution() {
        double[] start = WarmStart.from(fit, model.layout, FitSolver.coldStart(model, FitOptions.defaults()));
        TinyModel.assertClose(TinyModel.marginalPrecision(start).getData(), p);
        assertThat(Arrays.copyOf(start, 2)).containsExactly(Arrays.copyOf(solution.parameters(), 2), within(1e-10));
    }
}
