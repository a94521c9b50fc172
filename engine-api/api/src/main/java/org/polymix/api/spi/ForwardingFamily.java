package org.polymix.api.spi;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Observations;

/**
 * A family that is another but for what a subclass overrides. It passes on the name, the valid responses, the columns,
 * the parameters, the density, the start, the mean and the draws.
 *
 * <p>It claims none of the other's optional abilities, such as the variance, the tails, the link or being Gaussian,
 * since a change to the density would make them wrong. A subclass declares those that still hold.
 */
public class ForwardingFamily implements Family {
    /** The family that calls are passed to. */
    protected final Family family;

    /** Wraps a family. */
    public ForwardingFamily(Family family) {
        this.family = family;
    }

    @Override
    public String name() {
        return family.name();
    }

    @Override
    public Support support() {
        return family.support();
    }

    @Override
    public Bounds bounds() {
        return family.bounds();
    }

    @Override
    public boolean hasMassAtZero() {
        return family.hasMassAtZero();
    }

    @Override
    public List<String> columns() {
        return family.columns();
    }

    @Override
    public Optional<String> censoring() {
        return family.censoring();
    }

    @Override
    public Observations code(Observations observations) {
        return family.code(observations);
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        return family.parameters(coded);
    }

    @Override
    public int order() {
        return family.order();
    }

    @Override
    public double constant(double y, double size) {
        return family.constant(y, size);
    }

    @Override
    public void derivatives(Batch rows, int order, double[][] out) {
        family.derivatives(rows, order, out);
    }

    @Override
    public void parameterDerivatives(Batch rows, double[][][] out) {
        family.parameterDerivatives(rows, out);
    }

    @Override
    public double start(double y, double size, double[] parameters) {
        return family.start(y, size, parameters);
    }

    @Override
    public double mean(double eta, double[] parameters) {
        return family.mean(eta, parameters);
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        return family.draw(eta, size, parameters, random);
    }
}
