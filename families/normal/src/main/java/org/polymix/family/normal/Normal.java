package org.polymix.family.normal;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;
import org.polymix.api.spi.Tails;

/** Numbers with mean η and variance σ² divided by the row's weight. */
public final class Normal implements Family {

    @Override
    public String name() {
        return "normal";
    }

    @Override
    public List<String> aliases() {
        return List.of("gaussian");
    }

    @Override
    public String description() {
        return "Normal errors, with the identity link";
    }

    @Override
    public Support support() {
        return Support.REAL;
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        double mean = IntStream.range(0, coded.size())
                .mapToDouble(coded::value)
                .average()
                .orElse(0);
        double variance = IntStream.range(0, coded.size())
                .mapToDouble(i -> Math.pow(coded.value(i) - mean, 2))
                .average()
                .orElse(0);
        return List.of(Parameter.positive("variance", variance > 0 && Double.isFinite(variance) ? variance : 1));
    }

    @Override
    public void derivatives(Batch rows, int order, double[][] out) {
        double variance = rows.parameters()[0];
        double logVariance = Math.log(variance);
        for (int i = 0; i < rows.count(); i++) {
            double precision = rows.size(i) / variance;
            double residual = rows.y(i) - rows.eta(i);
            out[0][i] = -(precision * residual * residual + logVariance) / 2;
            for (int k = 1; k <= order; k++) {
                out[k][i] = k > 2 ? 0 : precision * (k == 1 ? residual : -1);
            }
        }
    }

    @Override
    public void parameterDerivatives(Batch rows, double[][][] out) {
        double variance = rows.parameters()[0];
        for (int i = 0; i < rows.count(); i++) {
            double slope = rows.size(i) / variance / variance;
            double residual = rows.y(i) - rows.eta(i);
            out[0][0][i] = (slope * residual * residual - 1 / variance) / 2;
            out[0][1][i] = -slope * residual;
            out[0][2][i] = slope;
        }
    }

    @Override
    public double constant(double y, double size) {
        return Math.log(size / (2 * Math.PI)) / 2;
    }

    @Override
    public double mean(double eta, double[] parameters) {
        return eta;
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        return parameters[0] / size;
    }

    @Override
    public double information(double eta, double size, double[] parameters) {
        return size / parameters[0];
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        return eta + Math.sqrt(parameters[0] / size) * random.nextGaussian();
    }

    @Override
    public boolean isGaussian() {
        return true;
    }

    @Override
    public boolean isLogConcave() {
        return true;
    }

    @Override
    public Optional<String> link() {
        return Optional.of("identity");
    }

    @Override
    public Optional<Tails> tails() {
        return Optional.of(
                (upper, y, size, eta, parameters) -> SigmaNormal.tail(upper, y, size, eta, parameters[0].sqrt()));
    }

    @Override
    public Family withLink(String name) {
        return new SigmaNormal().withLink(name);
    }
}
