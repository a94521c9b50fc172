package org.polymix.structure.ar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.testkit.CovarianceStructureContract;

class HeterogeneousAutoregressiveTest extends CovarianceStructureContract {
    @Override
    protected CovarianceStructure structure() {
        return new HeterogeneousAutoregressive();
    }

    @Test
    void theCorrelationIsRhoToTheLag() {
        Shape shape = structure().shape(Components.of("a", "b", "c").at(0, 1, 4));
        double[] parameters = {1.2, 0.7, 2, -0.8};
        double[][] factor = shape.factor(parameters);
        double[] natural = shape.natural(parameters);
        assertThat(shape.names()).containsExactly("var(a)", "var(b)", "var(c)", "rho");
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j <= i; j++) {
                double entry = 0;
                for (int k = 0; k < 3; k++) {
                    entry += factor[i][k] * factor[j][k];
                }
                double expected = Math.sqrt(natural[i] * natural[j]) * Math.pow(natural[3], i * i - j * j);
                assertThat(entry).isCloseTo(expected, within(1e-12));
            }
        }
    }
}
