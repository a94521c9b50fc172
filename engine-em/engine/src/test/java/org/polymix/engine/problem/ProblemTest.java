package org.polymix.engine.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.polymix.api.fit.Criterion;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.engine.fixture.TinyModel;
import org.polymix.engine.fixture.TinyPlugins;

/** Preparing a model changes its units, and never the model. */
class ProblemTest {
    private static Problem counts(double[] y, double[]... columns) {
        Response.Builder response =
                Response.builder(Observations.of("y", y), "tiny-counts").intercept();
        IntStream.range(0, columns.length).forEach(j -> response.fixed("x" + j, columns[j]));
        return TinyModel.problem(Model.builder().response(response.build()).build(), TinyPlugins.COUNTS, Criterion.ML);
    }

    @Test
    void theStandardisedDesignsAreTheGivenOnesInOtherUnits() {
        Problem problem = TinyModel.problem(TinyPlugins.NORMAL);
        RealMatrix toData = MatrixUtils.createRealMatrix(
                problem.layout.parts.get(0).outcome.scaling.toData());
        TinyModel.assertClose(TinyModel.dense(problem.rows.x).getData(), TinyModel.X.multiply(toData));
        TinyModel.assertClose(TinyModel.dense(problem.z).getData(), TinyModel.Z);
    }

    @Test
    void theGroupsComeLastSoThatTheModelWithoutThemIsAPrefix() {
        Problem problem = TinyModel.problem(TinyPlugins.NORMAL);
        assertThat(problem.layout.blocks).extracting(block -> block.first).containsExactly(2, 3, 6);
        assertThat(problem.layout.levelStarts()).containsExactly(0, 2, 4, 6, 8, 10, 12, 13, 14, 15, 16, 17);
        assertThat(problem.withoutEffects().layout.size).isEqualTo(3);
    }

    @Test
    void aColumnThatEarlierOnesDetermineIsDropped() {
        Problem problem = counts(new double[] {1, 2, 4, 3}, new double[] {0, 1, 2, 3}, new double[] {5, 7, 9, 11});
        assertThat(problem.layout.parts.get(0).outcome.scaling.dropped).containsExactly("x1");
        assertThat(problem.separations).isEmpty();
    }

    @Test
    void aCategoryOfZeroCountsIsSeparated() {
        Problem problem = counts(new double[] {0, 0, 4, 0, 3}, new double[] {1, 1, 0, 0, 0});
        assertThat(problem.separations)
                .extracting(separation -> separation.count)
                .containsExactly(2);
    }
}
