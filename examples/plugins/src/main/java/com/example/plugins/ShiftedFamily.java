package com.example.plugins;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.ForwardingFamily;
import org.polymix.api.spi.Parameter;

/** A minimum plus a count from another family. */
final class ShiftedFamily extends ForwardingFamily {
    private final int minimum;

    ShiftedFamily(Family family, int minimum) {
        super(family);
        this.minimum = minimum;
    }

    @Override
    public Bounds bounds() {
        return Bounds.of(
                Math.max(family.bounds().lower(), -1) + minimum, family.bounds().upper() + minimum);
    }

    @Override
    public Observations code(Observations observations) {
        Observations counts = support().code(observations, name());
        for (int i = 0; i < counts.size(); i++) {
            if (counts.value(i) < minimum) {
                throw counts.refuse(i, "is below the minimum of " + minimum + ".");
            }
        }
        return plus(family.code(plus(counts, -minimum)), minimum);
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        return family.parameters(plus(coded, -minimum));
    }

    @Override
    public double constant(double y, double size) {
        return y < minimum ? Double.NEGATIVE_INFINITY : family.constant(y - minimum, size);
    }

    @Override
    public void derivatives(Batch rows, int order, double[][] out) {
        family.derivatives(excess(rows), order, out);
    }

    @Override
    public void parameterDerivatives(Batch rows, double[][][] out) {
        family.parameterDerivatives(excess(rows), out);
    }

    @Override
    public double start(double y, double size, double[] parameters) {
        return family.start(excess(y), size, parameters);
    }

    @Override
    public double mean(double eta, double[] parameters) {
        return minimum + family.mean(eta, parameters);
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        return family.variance(eta, size, parameters);
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        return minimum + family.draw(eta, size, parameters, random);
    }

    /** Below the minimum, the constant makes the density zero whatever the family says. */
    private double excess(double y) {
        return Math.max(0, y - minimum);
    }

    private Batch excess(Batch rows) {
        double[] y = IntStream.range(0, rows.count())
                .mapToDouble(i -> excess(rows.y(i)))
                .toArray();
        double[] eta = IntStream.range(0, rows.count()).mapToDouble(rows::eta).toArray();
        return rows.with(y, eta);
    }

    private static Observations plus(Observations y, int shift) {
        return y.withValues(IntStream.range(0, y.size())
                .mapToDouble(i -> y.value(i) + shift)
                .toArray());
    }
}
