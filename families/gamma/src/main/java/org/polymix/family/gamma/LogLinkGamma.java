package org.polymix.family.gamma;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.polymix.api.family.IncompleteRatios;
import org.polymix.api.math.LogGamma;
import org.polymix.api.math.RandomVariates;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Support;
import org.polymix.api.spi.Tails;

/** Positive numbers with the mean μ = exp η and the variance μ² / shape. */
abstract class LogLinkGamma implements Family {
    /** Returns the shape, given the family's parameters. */
    abstract double shape(double[] parameters);

    @Override
    public final Support support() {
        return Support.POSITIVE;
    }

    @Override
    public final void derivatives(Batch rows, int order, double[][] out) {
        double shape = shape(rows.parameters());
        double peak = Math.log(shape / (2 * Math.PI)) / 2 - LogGamma.remainder(shape);
        for (int i = 0; i < rows.count(); i++) {
            double t = Math.log(rows.y(i)) - rows.eta(i);
            double excess = Math.expm1(t);
            double ratio = t > -1 ? 1 + excess : Math.exp(t);
            out[0][i] = peak + shape * (t - excess);
            for (int k = 1; k <= order; k++) {
                out[k][i] = shape * (k == 1 ? excess : k == 3 ? ratio : -ratio);
            }
        }
    }

    @Override
    public final double constant(double y, double size) {
        return -Math.log(y);
    }

    @Override
    public final double mean(double eta, double[] parameters) {
        return Math.exp(eta);
    }

    @Override
    public final double variance(double eta, double size, double[] parameters) {
        return Math.exp(2 * eta) / shape(parameters);
    }

    @Override
    public final double information(double eta, double size, double[] parameters) {
        return shape(parameters);
    }

    @Override
    public final double start(double y, double size, double[] parameters) {
        return Math.log(y);
    }

    @Override
    public final boolean isLogConcave() {
        return true;
    }

    @Override
    public final double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        return Math.max(Double.MIN_NORMAL, Math.exp(eta + RandomVariates.logOfGamma(shape(parameters), random)));
    }

    @Override
    public final Optional<String> link() {
        return Optional.of("log");
    }

    @Override
    public final Optional<Tails> tails() {
        return Optional.of((upper, y, size, eta, parameters) -> {
            Jet shape = parameters.length == 0 ? Jet.of(shape(new double[0])) : parameters[0];
            return IncompleteRatios.logGamma(
                    upper, shape, shape.log().minus(eta).plus(Math.log(y)));
        });
    }
}
