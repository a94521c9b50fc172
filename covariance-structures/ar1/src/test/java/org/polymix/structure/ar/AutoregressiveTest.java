package org.polymix.structure.ar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.testkit.CovarianceStructureContract;

class AutoregressiveTest extends CovarianceStructureContract {
    @Override
    protected CovarianceStructure structure() {
        return new Autoregressive();
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 5, -0.7", "9, 3, 6, -0.4", "0, 2, 6, 0.9", "0.5, 0, 3.2, 1.1", "0, 30, 61, 0.6"})
    void theCorrelationIsRhoToTheLag(double first, double second, double third, double angle) {
        double[] times = {first, second, third};
        Shape shape = structure().shape(Components.of("a", "b", "c").at(times));
        double[][] factor = shape.factor(new double[] {2, angle});
        double rho = shape.natural(new double[] {2, angle})[1];
        for (int cell = 0; cell < 9; cell++) {
            double[] left = factor[cell / 3];
            double[] right = factor[cell % 3];
            assertThat(IntStream.range(0, 3)
                            .mapToDouble(k -> left[k] * right[k])
                            .sum())
                    .isCloseTo(4 * Math.pow(rho, Math.abs(times[cell / 3] - times[cell % 3])), within(1e-12));
        }
        assertThat(rho < 0).isEqualTo(angle < 0);
    }
}
