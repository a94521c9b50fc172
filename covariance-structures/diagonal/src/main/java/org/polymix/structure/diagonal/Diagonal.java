package org.polymix.structure.diagonal;

import java.util.Arrays;
import java.util.List;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;

/** Independent components. Λ is diagonal, and the parameters are the standard deviations, of either sign. */
public final class Diagonal implements CovarianceStructure {
    /** Creates the structure. */
    public Diagonal() {}

    @Override
    public String name() {
        return "diag";
    }

    @Override
    public String description() {
        return "A variance for each component, and no correlation";
    }

    @Override
    public boolean dependsOnOrder() {
        return false;
    }

    @Override
    public boolean takesAnyDesign() {
        return true;
    }

    @Override
    public Shape shape(Components components) {
        return new Deviations(components.names());
    }

    private static final class Deviations implements Shape {
        private final List<String> components;

        Deviations(List<String> components) {
            this.components = components;
        }

        @Override
        public double[] start(double[][] covariance) {
            double[] deviations = new double[components.size()];
            Arrays.setAll(deviations, i -> Math.sqrt(Math.max(0, covariance[i][i])));
            return deviations;
        }

        @Override
        public double[][] factor(double[] parameters) {
            double[][] factor = new double[components.size()][components.size()];
            for (int i = 0; i < factor.length; i++) {
                factor[i][i] = parameters[i];
            }
            return factor;
        }

        @Override
        public double[][] derivative(double[] parameters, int index) {
            double[][] slope = new double[components.size()][components.size()];
            slope[index][index] = 1;
            return slope;
        }

        @Override
        public List<String> names() {
            return components.stream().map(name -> "var(" + name + ")").toList();
        }

        @Override
        public double[] natural(double[] parameters) {
            double[] variances = new double[components.size()];
            Arrays.setAll(variances, i -> parameters[i] * parameters[i]);
            return variances;
        }

        @Override
        public Invariance invariance() {
            return Invariance.SCALE;
        }
    }
}
