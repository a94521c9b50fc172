package org.polymix.engine.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.SolverKind;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.fixture.TinyModel;
import org.polymix.engine.fixture.TinyPlugins;

/** The solver on a balanced one-way layout, whose estimates have closed forms. */
class FitSolverTest {
    /** Three pairs, with a mean square of 2 within them. */
    private static SearchResult solve(Criterion criterion, SolverKind kind, double apart) {
        double[] y = {-apart - 1, -apart + 1, -1, 1, apart - 1, apart + 1};
        Model model = Model.builder()
                .group(TinyModel.group("g", 3, "one"))
                .response(Response.builder(Observations.of("y", y), "tiny-normal")
                        .intercept()
                        .effects("g", SparseMatrix.indicators(3, new int[] {0, 0, 1, 1, 2, 2}))
                        .build())
                .build();
        return FitSolver.run(
                TinyModel.working(model, criterion),
                null,
                FitOptions.defaults().withSolver(kind),
                new Trace(iteration -> {}),
                List.of(new TinyPlugins.Linear()),
                null);
    }

    @ParameterizedTest
    @CsvSource({"REML, AUTO, 8", "REML, EM, 8", "ML, AUTO, 5", "ML, EM, 5"})
    void findsTheEstimatesOfTheAnalysisOfVariance(Criterion criterion, SolverKind kind, double between) {
        SearchResult result = solve(criterion, kind, 3);
        assertThat(result.converged()).isTrue();
        assertThat(Math.exp(2 * result.parameters()[1])).isCloseTo(2, withinPercentage(0.1));
        assertThat(Math.pow(result.parameters()[2], 2)).isCloseTo(between, withinPercentage(0.1));
    }

    @Test
    void stopsAtZeroWhenTheLevelsDifferLessThanChance() {
        SearchResult result = solve(Criterion.REML, SolverKind.AUTO, 0.5);
        assertThat(result.converged()).isTrue();
        assertThat(result.parameters()[2]).isCloseTo(0, within(1e-3));
        assertThat(Math.exp(2 * result.parameters()[1])).isCloseTo(7.0 / 5, withinPercentage(0.1));
    }

    @Test
    void theErrorOfLogSigmaIsThatOfAChiSquareWithThreeDegrees() {
        Uncertainty uncertainty = Uncertainty.of(solve(Criterion.REML, SolverKind.AUTO, 3), iteration -> {});
        assertThat(uncertainty.covariance[1][1]).isCloseTo(1.0 / 6, withinPercentage(0.1));
    }

    @Test
    void anUpdateMeetsTheSecantEquation() {
        double[][] matrix = {{2, 0}, {0, 1}};
        double[] step = {1, 1};
        Secants.update(matrix, step, new double[] {3, 2});
        assertThat(Matrices.times(matrix, step)).containsExactly(new double[] {3, 2}, within(1e-12));
    }
}
