package org.polymix.structure.diagonal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.testkit.CovarianceStructureContract;

class DiagonalTest extends CovarianceStructureContract {
    private final Shape shape = new Diagonal().shape(Components.of("a", "b"));

    @Override
    protected CovarianceStructure structure() {
        return new Diagonal();
    }

    @Test
    void theStartKeepsTheVariancesAndDropsTheCovariance() {
        double[] start = shape.start(new double[][] {{4, 5}, {5, 9}});
        assertThat(shape.factor(start)).isDeepEqualTo(new double[][] {{2, 0}, {0, 3}});
    }

    @Test
    void theNaturalParametersAreTheVariancesWhateverTheSigns() {
        assertThat(shape.names()).containsExactly("var(a)", "var(b)");
        assertThat(shape.natural(new double[] {-2, 3})).containsExactly(4, 9);
    }
}
