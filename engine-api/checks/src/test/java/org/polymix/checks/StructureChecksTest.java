package org.polymix.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;

/** The checks must pass a correct rectangular factor, and find each fault that is planted in it. */
class StructureChecksTest {
    @Test
    void aCorrectStructurePasses() {
        assertThat(failures("none")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"names, a name", "rows, right size", "derivative, derivatives", "invariance, invariance"})
    void aPlantedFaultIsFound(String fault, String check) {
        assertThat(failures(fault)).anyMatch(name -> name.contains(check));
    }

    private static List<String> failures(String fault) {
        return StructureChecks.of(new Shared(fault), Components.of("a", "b")).stream()
                .filter(check -> check.fault().isPresent())
                .map(Check::name)
                .toList();
    }

    /** Two components that are one and the same effect. */
    private record Shared(String fault) implements CovarianceStructure, Shape {
        @Override
        public String name() {
            return "shared";
        }

        @Override
        public Shape shape(Components components) {
            return this;
        }

        @Override
        public double[] start(double[][] covariance) {
            return new double[] {Math.sqrt(covariance[0][0])};
        }

        @Override
        public double[][] factor(double[] parameters) {
            double sd = parameters[0];
            return fault.equals("rows") ? new double[][] {{sd}} : new double[][] {{sd}, {sd}};
        }

        @Override
        public double[][] derivative(double[] parameters, int index) {
            return fault.equals("derivative") ? new double[][] {{1}, {0}} : Shape.super.derivative(parameters, index);
        }

        @Override
        public List<String> names() {
            return fault.equals("names") ? List.of("sd", "other") : List.of("sd");
        }

        @Override
        public double[] natural(double[] parameters) {
            return new double[] {Math.abs(parameters[0])};
        }

        @Override
        public Invariance invariance() {
            return fault.equals("invariance") ? Invariance.SCALE : Invariance.NONE;
        }
    }
}
