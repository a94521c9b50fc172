package org.polymix.structure.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.testkit.CovarianceStructureContract;

class PersistenceTest {
    private static final Components YEARS = Components.of("1", "2", "3");

    @TestFactory
    Stream<DynamicTest> allKeepTheContract() {
        return ServiceLoader.load(CovarianceStructure.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(PersistenceStructure.class::isInstance)
                .flatMap(structure -> new CovarianceStructureContract() {
                    @Override
                    protected CovarianceStructure structure() {
                        return structure;
                    }
                }.keepsTheStructureContract());
    }

    @Test
    void theFactorsAreThoseOfThePaper() {
        assertThat(new PersistenceStructure.Complete().shape(YEARS).factor(new double[] {2}))
                .isDeepEqualTo(new double[][] {{2}, {2}, {2}});
        assertThat(new PersistenceStructure.Zero().shape(YEARS).factor(new double[] {2}))
                .isDeepEqualTo(new double[][] {{2}, {0}, {0}});
        assertThat(new PersistenceStructure.Reduced().shape(YEARS).factor(new double[] {2, 3, 4}))
                .isDeepEqualTo(new double[][] {{2, 0}, {3, 4}, {3, 4}});
        assertThat(new PersistenceStructure.Variable().shape(YEARS).natural(new double[] {-2, -1, 0.5}))
                .containsExactly(4, 0.5, -0.25);
    }

    @Test
    void aJointFormFindsTheCovarianceThatItImplies() {
        Shape shape = new PersistenceStructure.JointVariable().shape(YEARS);
        double[] start = shape.start(new double[][] {{4, 2, 6}, {2, 1, 3}, {6, 3, 25}});
        assertThat(shape.names()).containsExactly("var(1)", "alpha(2)", "cov(1, 3)", "var(3)");
        assertThat(shape.natural(start)).containsExactly(4, 0.5, 6, 25);
    }
}
