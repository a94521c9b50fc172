package org.polymix.family.student;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.polymix.api.family.BetaFunctions;
import org.polymix.api.family.Spread;
import org.polymix.api.math.RandomVariates;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.DensityFamily;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;
import org.polymix.api.spi.Tails;

/** Student's t around η, with a scale σ. With one degree of freedom or less, its centre stands for its mean. */
public final class Student extends DensityFamily {
    /** Creates the family. */
    public Student() {
        super("student", Support.REAL);
    }

    @Override
    public String description() {
        return "Numbers with heavy tails: the scale sigma times a t variable with df degrees of freedom";
    }

    @Override
    public Optional<String> link() {
        return Optional.of("identity");
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        return List.of(
                Parameter.positive("sigma", Spread.of(coded, y -> y))
                        .atLowest("The model reproduces many rows exactly, so no spread is left to estimate."),
                Parameter.positive("df", 5)
                        .atInfinity("The data show no heavy tails, so the family normal fits as well."));
    }

    @Override
    protected LogDensity density(Jet[] parameters) {
        Jet half = parameters[1].dividedBy(2);
        Jet peak = BetaFunctions.risingExcess(half.log(), 0.5)
                .minus(parameters[0].log())
                .minus(Math.log(2 * Math.PI) / 2);
        Jet scale = Jet.of(1).dividedBy(parameters[0].square().times(parameters[1]));
        Jet power = half.plus(0.5);
        return (y, size, eta) ->
                peak.minus(eta.minus(y).square().times(scale).log1p().times(power));
    }

    @Override
    public Optional<Tails> tails() {
        return Optional.of((upper, y, size, eta, parameters) -> {
            Jet gap = eta.minus(y).times(upper ? 1 : -1);
            Jet odds = gap.dividedBy(parameters[0]).square().dividedBy(parameters[1]);
            Jet x = Jet.of(1).dividedBy(odds.plus(1));
            Jet rest = odds.times(x);
            Jet a = parameters[1].dividedBy(2);
            Jet b = Jet.of(0.5);
            Jet density = density(parameters).at(y, size, eta);
            if (!BetaFunctions.isDirect(a, b, x, rest)) {
                return gap.times(density.exp())
                        .times(BetaFunctions.fraction(b, a, rest, x))
                        .plus(1)
                        .dividedBy(2)
                        .log();
            }
            Jet far = gap.times(Math.copySign(0.5, gap.value()))
                    .times(BetaFunctions.fraction(a, b, x, rest))
                    .log()
                    .plus(density);
            return gap.value() < 0 ? far : far.log1mExp();
        });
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
        return parameters[1] > 2 ? parameters[0] * parameters[0] / (1 - 2 / parameters[1]) : Double.NaN;
    }

    @Override
    public double information(double eta, double size, double[] parameters) {
        return (parameters[1] + 1) / ((parameters[1] + 3) * parameters[0] * parameters[0]);
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        return eta
                + parameters[0]
                        * random.nextGaussian()
                        * Math.exp(-RandomVariates.logOfGamma(parameters[1] / 2, random) / 2);
    }
}
