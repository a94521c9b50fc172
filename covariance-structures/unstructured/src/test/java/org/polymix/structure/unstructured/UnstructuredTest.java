package org.polymix.structure.unstructured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.testkit.CovarianceStructureContract;

class UnstructuredTest extends CovarianceStructureContract {
    private final Shape shape = new Unstructured().shape(Components.of("a", "b", "c"));

    @Override
    protected CovarianceStructure structure() {
        return new Unstructured();
    }

    @Test
    void theStartIsTheCholeskyFactor() {
        // The product of the integer factor below with its transpose.
        double[] start = shape.start(new double[][] {{4, 2, -6}, {2, 10, 9}, {-6, 9, 50}});
        assertThat(start).containsExactly(new double[] {2, 1, -3, 3, 4, 5}, within(1e-13));
    }

    @Test
    void theNaturalParametersAreTheVariancesAndCovariances() {
        assertThat(shape.names()).containsExactly("var(a)", "cov(a, b)", "cov(a, c)", "var(b)", "cov(b, c)", "var(c)");
        assertThat(shape.natural(new double[] {2, 1, -3, 3, 4, 5})).containsExactly(4, 2, -6, 10, 9, 50);
    }

    @Test
    void aNearlySingularLeadingBlockLosesNoDigits() {
        // The rows of the factor are (1, 0), (1, 1e-9) and (0, 1), so the second pivot of plain elimination is zero.
        double[] start = shape.start(new double[][] {{1, 1, 0}, {1, 1, 1e-9}, {0, 1e-9, 1}});
        assertThat(shape.natural(start)).containsExactly(new double[] {1, 1, 0, 1, 1e-9, 1}, within(1e-15));
    }

    @Test
    void aZeroVarianceStaysZero() {
        double[] start = shape.start(new double[][] {{0, 0, 0}, {0, 4, 2}, {0, 2, 2}});
        assertThat(shape.natural(start)).containsExactly(new double[] {0, 0, 0, 4, 2, 2}, within(1e-14));
    }

    @Test
    void anIndefiniteMatrixKeepsItsVariances() {
        double[] start = shape.start(new double[][] {{1, 3, 0}, {3, 4, 0}, {0, 0, 9}});
        assertThat(shape.natural(start)).containsExactly(new double[] {1, 2, 0, 4, 0, 9}, within(1e-12));
    }
}
