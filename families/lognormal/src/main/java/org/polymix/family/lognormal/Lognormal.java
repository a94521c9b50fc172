package org.polymix.family.lognormal;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.polymix.api.family.Spread;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.DensityFamily;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;
import org.polymix.api.spi.Tails;

/** A response whose logarithm is normal, with the mean η and the standard deviation σ. */
public final class Lognormal extends DensityFamily {
    /** Creates the family. */
    public Lognormal() {
        super("lognormal", Support.POSITIVE);
    }

    @Override
    public String description() {
        return "Positive numbers whose logarithm has the mean eta and the standard deviation sigma";
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        return List.of(Parameter.positive("sigma", Spread.of(coded, Math::log))
                .atLowest("The model reproduces the response exactly, so no spread is left to estimate.")
                .atInfinity("The data bound the response too little to show its spread."));
    }

    @Override
    protected LogDensity density(Jet[] parameters) {
        Jet peak = parameters[0].times(Math.sqrt(2 * Math.PI)).log().negate();
        Jet scale = Jet.of(0.5).dividedBy(parameters[0].square());
        return (y, size, eta) -> {
            double log = Math.log(y);
            return peak.minus(eta.minus(log).square().times(scale)).minus(log);
        };
    }

    @Override
    public Optional<Tails> tails() {
        return Optional.of((upper, y, size, eta, parameters) -> eta.minus(Math.log(y))
                .times(upper ? 1 : -1)
                .dividedBy(parameters[0])
                .logNormalCdf());
    }

    @Override
    public Optional<String> antilog() {
        return Optional.of("geometric means");
    }

    @Override
    public boolean isLogConcave() {
        return true;
    }

    @Override
    public double start(double y, double size, double[] parameters) {
        return Math.log(y);
    }

    @Override
    public double mean(double eta, double[] parameters) {
        return Math.exp(eta + parameters[0] * parameters[0] / 2);
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        return Math.pow(mean(eta, parameters), 2) * Math.expm1(parameters[0] * parameters[0]);
    }

    @Override
    public double information(double eta, double size, double[] parameters) {
        return 1 / (parameters[0] * parameters[0]);
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        return Math.exp(eta + parameters[0] * random.nextGaussian());
    }
}
