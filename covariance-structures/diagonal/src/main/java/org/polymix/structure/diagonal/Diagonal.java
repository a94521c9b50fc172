package org.polymix.structure.diagonal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.api.structure.Correlation;
import org.polymix.api.structure.ScaledCorrelation;
import org.polymix.api.structure.VarianceArgument;

/** Independent components. Λ is diagonal, and the parameters are the standard deviations, of either sign. */
public final class Diagonal implements CovarianceStructure {
    private final boolean homogeneous;

    /** Creates the structure. */
    public Diagonal() {
        this(false);
    }

    private Diagonal(boolean homogeneous) {
        this.homogeneous = homogeneous;
    }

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
    public CovarianceStructure withArguments(Map<String, String> arguments) {
        return VarianceArgument.areEqual(name(), arguments) ? new Diagonal(true) : this;
    }

    @Override
    public Shape shape(Components components) {
        return homogeneous
                ? ScaledCorrelation.homogeneous(components, new Uncorrelated(components.size()))
                : new Deviations(components.names());
    }

    private record Uncorrelated(int size) implements Correlation {
        @Override
        public List<String> names() {
            return List.of();
        }

        @Override
        public double[] start(double[][] correlation) {
            return new double[0];
        }

        @Override
        public double[][] root(double[] angles) {
            double[][] root = new double[size][size];
            for (int i = 0; i < size; i++) {
                root[i][i] = 1;
            }
            return root;
        }

        @Override
        public double[] natural(double[] angles) {
            return new double[0];
        }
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
