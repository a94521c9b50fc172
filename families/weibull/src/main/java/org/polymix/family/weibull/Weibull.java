package org.polymix.family.weibull;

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

/** The Weibull distribution, with the scale exp(η) and an estimated shape. */
public final class Weibull extends DensityFamily {
    /** Creates the family. */
    public Weibull() {
        super("weibull", Support.POSITIVE);
    }

    @Override
    public String description() {
        return "Times to an event with the scale exp(eta), and a shape";
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        return List.of(Parameter.positive("shape", 1 / Spread.of(coded, Math::log))
                .atInfinity("The model reproduces the times exactly, so no spread is left to estimate.")
                .atLowest("The data bound the times too little to show their spread."));
    }

    @Override
    protected LogDensity density(Jet[] parameters) {
        Jet logShape = parameters[0].log();
        return (y, size, eta) -> {
            Jet logHazard = logHazard(y, eta, parameters);
            return logHazard.minus(logHazard.exp()).plus(logShape).minus(Math.log(y));
        };
    }

    @Override
    public Optional<Tails> tails() {
        return Optional.of((upper, y, size, eta, parameters) -> {
            Jet logHazard = logHazard(y, eta, parameters);
            Jet survival = logHazard.exp().negate();
            if (upper) {
                return survival;
            }
            return logHazard.value() < -20 ? logHazard.plus(survival.dividedBy(2)) : survival.log1mExp();
        });
    }

    @Override
    public Optional<String> antilog() {
        return Optional.of("characteristic lives");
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
        return Math.exp(eta + logMoment(1, parameters));
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        return Math.pow(mean(eta, parameters), 2) * Math.expm1(logMoment(2, parameters) - 2 * logMoment(1, parameters));
    }

    @Override
    public double information(double eta, double size, double[] parameters) {
        return parameters[0] * parameters[0];
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        return Math.max(Double.MIN_NORMAL, Math.exp(eta + Math.log(random.nextExponential()) / parameters[0]));
    }

    /** Returns the logarithm of the cumulative hazard. */
    private static Jet logHazard(double y, Jet eta, Jet[] parameters) {
        return eta.negate().plus(Math.log(y)).times(parameters[0]);
    }

    private static double logMoment(int order, double[] parameters) {
        return Jet.of(1 + order / parameters[0]).logGamma().value();
    }
}
