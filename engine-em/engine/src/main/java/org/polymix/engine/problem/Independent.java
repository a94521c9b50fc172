package org.polymix.engine.problem;

import java.util.List;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;

/** Independent errors with one variance, as a structure of one component. Its parameter is log σ. */
final class Independent implements CovarianceStructure, Shape {
    @Override
    public String name() {
        return "independent";
    }

    @Override
    public Shape shape(Components components) {
        return this;
    }

    @Override
    public double[] start(double[][] covariance) {
        return new double[] {Math.log(covariance[0][0]) / 2};
    }

    @Override
    public double[][] factor(double[] parameters) {
        return new double[][] {{Math.exp(parameters[0])}};
    }

    @Override
    public double[][] derivative(double[] parameters, int index) {
        return factor(parameters);
    }

    @Override
    public List<String> names() {
        return List.of("var(Residual)");
    }

    @Override
    public double[] natural(double[] parameters) {
        return new double[] {Math.exp(2 * parameters[0])};
    }

    @Override
    public Invariance invariance() {
        return Invariance.SCALE;
    }
}
