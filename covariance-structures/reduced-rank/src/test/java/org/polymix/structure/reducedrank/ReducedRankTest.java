package org.polymix.structure.reducedrank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.testkit.CovarianceStructureContract;

class ReducedRankTest extends CovarianceStructureContract {
    private static final Components THREE = Components.of("a", "b", "c");

    private final Shape shape = new ReducedRank().shape(THREE);

    @Override
    protected CovarianceStructure structure() {
        return new ReducedRank();
    }

    @Test
    void theStartRecoversTheLoadingsOfAMatrixOfItsRank() {
        double[] start = shape.start(new double[][] {{4, 2, -6}, {2, 10, 9}, {-6, 9, 25}});
        assertThat(start).containsExactly(new double[] {2, 1, -3, 3, 4}, within(1e-12));
        assertThat(shape.names())
                .containsExactly("loading1(a)", "loading1(b)", "loading1(c)", "loading2(b)", "loading2(c)");
    }

    @Test
    void eachFactorsFirstLoadingIsReportedPositive() {
        assertThat(shape.natural(new double[] {-2, -1, 3, 3, -4})).containsExactly(2, 1, -3, 3, -4);
    }

    @Test
    void aDiagonalStartKeepsItsVariancesAndHasNoZeroLoading() {
        double[] start = shape.start(new double[][] {{1, 0, 0}, {0, 4, 0}, {0, 0, 9}});
        assertThat(Arrays.stream(start).map(Math::abs).min().orElseThrow()).isGreaterThan(0.01);
        assertThat(Arrays.stream(shape.factor(start))
                        .mapToDouble(row -> Math.hypot(row[0], row[1]))
                        .toArray())
                .containsExactly(new double[] {1, 2, 3}, within(1e-12));
    }

    @Test
    void theRankIsAWholeNumberUpToTheNumberOfComponents() {
        assertThat(structure().withArguments(Map.of("d", "1")).shape(THREE).names())
                .hasSize(3);
        assertThatThrownBy(() -> structure().withArguments(Map.of("d", "4")).shape(THREE))
                .hasMessageContaining("at most 3");
        assertThatThrownBy(() -> structure().withArguments(Map.of("d", "1.5"))).hasMessageContaining("whole number");
        assertThatThrownBy(() -> structure().withArguments(Map.of("d", "0"))).hasMessageContaining("at least 1");
        assertThatThrownBy(() -> structure().withArguments(Map.of("k", "1"))).hasMessageContaining("'k'");
    }
}
