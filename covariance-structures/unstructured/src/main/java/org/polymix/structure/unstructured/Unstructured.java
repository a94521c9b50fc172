package org.polymix.structure.unstructured;

import java.util.ArrayList;
import java.util.List;
import org.polymix.api.math.SemidefiniteCholesky;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;
import org.polymix.api.structure.TriangularShape;

/** Any covariance matrix. Λ is lower triangular, and the parameters are its entries, one column after another. */
public final class Unstructured implements CovarianceStructure {

    @Override
    public String name() {
        return "us";
    }

    @Override
    public String description() {
        return "A variance for each component and a covariance for each pair";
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
    public boolean needsUnits() {
        return true;
    }

    @Override
    public Shape shape(Components components) {
        return new Triangle(components.names());
    }

    private static final class Triangle extends TriangularShape {
        private final List<String> components;
        private final int size;

        Triangle(List<String> components) {
            super(components.size(), components.size());
            this.components = components;
            size = components.size();
        }

        @Override
        public double[] start(double[][] covariance) {
            return pack(SemidefiniteCholesky.factor(covariance, 0));
        }

        @Override
        public List<String> names() {
            List<String> names = new ArrayList<>();
            for (int j = 0; j < size; j++) {
                names.add("var(" + components.get(j) + ")");
                for (int i = j + 1; i < size; i++) {
                    names.add("cov(" + components.get(j) + ", " + components.get(i) + ")");
                }
            }
            return List.copyOf(names);
        }

        @Override
        public double[] natural(double[] parameters) {
            double[][] factor = factor(parameters);
            double[][] covariance = new double[size][size];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    for (int k = 0; k <= j; k++) {
                        covariance[i][j] += factor[i][k] * factor[j][k];
                    }
                }
            }
            return pack(covariance);
        }

        @Override
        public Invariance invariance() {
            return Invariance.LINEAR;
        }
    }
}
