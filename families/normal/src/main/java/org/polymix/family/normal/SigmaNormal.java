package org.polymix.family.normal;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.DensityFamily;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;
import org.polymix.api.spi.Tails;

/** The normal distribution as a family like any other, whose parameter is the standard deviation. */
final class SigmaNormal extends DensityFamily {
    SigmaNormal() {
        super("normal", Support.REAL);
    }

    static Jet tail(boolean upper, double y, double size, Jet eta, Jet sigma) {
        return eta.minus(y)
                .dividedBy(sigma)
                .times(upper ? Math.sqrt(size) : -Math.sqrt(size))
                .logNormalCdf();
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        return List.of(Parameter.positive(
                "sigma", Math.sqrt(new Normal().parameters(coded).get(0).start())));
    }

    @Override
    protected LogDensity density(Jet[] parameters) {
        Jet precision = parameters[0].pow(-2);
        Jet peak = parameters[0].log().negate().minus(Math.log(2 * Math.PI) / 2);
        return (y, size, eta) -> peak.minus(
                        eta.minus(y).square().times(precision).times(size / 2))
                .plus(Math.log(size) / 2);
    }

    @Override
    public Optional<Tails> tails() {
        return Optional.of((upper, y, size, eta, parameters) -> tail(upper, y, size, eta, parameters[0]));
    }

    @Override
    public Optional<String> link() {
        return Optional.of("identity");
    }

    @Override
    public double start(double y, double size, double[] parameters) {
        return y;
    }

    @Override
    public double mean(double eta, double[] parameters) {
        return eta;
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        return parameters[0] * parameters[0] / size;
    }

    @Override
    public double information(double eta, double size, double[] parameters) {
        return 1 / variance(eta, size, parameters);
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        return eta + parameters[0] / Math.sqrt(size) * random.nextGaussian();
    }

    @Override
    public boolean isLogConcave() {
        return true;
    }
}
