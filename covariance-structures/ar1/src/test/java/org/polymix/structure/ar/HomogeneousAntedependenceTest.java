package org.polymix.structure.ar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.testkit.CovarianceStructureContract;

class HomogeneousAntedependenceTest extends CovarianceStructureContract {
    @Override
    protected CovarianceStructure structure() {
        return new HomogeneousAntedependence();
    }

    @Test
    void theComponentsShareOneVariance() {
        Shape shape = structure().shape(Components.of("a", "b", "c"));
        double[] parameters = {1.2, 0.5, -2.1};
        double[][] factor = shape.factor(parameters);
        double[] natural = shape.natural(parameters);
        assertThat(shape.names()).containsExactly("variance", "rho(a, b)", "rho(b, c)");
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j <= i; j++) {
                double entry = 0;
                for (int k = 0; k < 3; k++) {
                    entry += factor[i][k] * factor[j][k];
                }
                double expected =
                        natural[0] * Arrays.stream(natural, 1 + j, 1 + i).reduce(1, (a, b) -> a * b);
                assertThat(entry).isCloseTo(expected, within(1e-12));
            }
        }
    }
}
