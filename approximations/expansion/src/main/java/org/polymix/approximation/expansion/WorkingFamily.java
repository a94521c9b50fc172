package org.polymix.approximation.expansion;

import java.util.List;
import java.util.random.RandomGenerator;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;

/** A family that a method uses in place of another. It passes on what a fit asks for, and is never Gaussian. */
public class WorkingFamily implements Family {
    private final Family exact;

    /** Wraps a family. */
    public WorkingFamily(Family exact) {
        this.exact = exact;
    }

    @Override
    public String name() {
        return exact.name();
    }

    @Override
    public Support support() {
        return exact.support();
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        return exact.parameters(coded);
    }

    @Override
    public int order() {
        return exact.order();
    }

    @Override
    public void derivatives(Batch rows, int order, double[][] out) {
        exact.derivatives(rows, order, out);
    }

    @Override
    public void parameterDerivatives(Batch rows, double[][][] out) {
        exact.parameterDerivatives(rows, out);
    }

    @Override
    public double constant(double y, double size) {
        return exact.constant(y, size);
    }

    @Override
    public double start(double y, double size, double[] parameters) {
        return exact.start(y, size, parameters);
    }

    @Override
    public double mean(double eta, double[] parameters) {
        return exact.mean(eta, parameters);
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        return exact.draw(eta, size, parameters, random);
    }

    @Override
    public List<String> columns() {
        return exact.columns();
    }
}
