package org.polymix.family.betabinomial;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.family.BetaFunctions;
import org.polymix.api.math.Counts;
import org.polymix.api.math.RandomVariates;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.DensityFamily;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;
import org.polymix.api.spi.Tails;

/** Successes whose probability is a beta variable, given by the logit of its mean and by a precision φ. */
public final class BetaBinomial extends DensityFamily {
    /** Creates the family. */
    public BetaBinomial() {
        super("beta-binomial", Support.SUCCESSES);
    }

    @Override
    public String description() {
        return "Overdispersed successes out of trials, with precision phi and the logit link";
    }

    @Override
    public Optional<String> link() {
        return Optional.of("logit");
    }

    @Override
    public Observations code(Observations observations) {
        Observations coded = super.code(observations);
        if (IntStream.range(0, coded.size()).allMatch(i -> coded.trials(i) <= 1)) {
            throw new InvalidInputException(
                    "No row of '" + coded.name() + "' has several trials, so the family " + name()
                            + " cannot estimate phi. Write cbind(successes, failures), or choose the family binomial.");
        }
        return coded;
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        return List.of(Parameter.positive("phi", 5)
                .atInfinity("The data show no overdispersion, so the family binomial fits as well.")
                .atLowest("The trials of a row all succeed or all fail, so each row is one binary outcome."));
    }

    @Override
    protected LogDensity density(Jet[] parameters) {
        Jet logPhi = parameters[0].log();
        return (y, size, eta) -> side(eta, y, logPhi)
                .plus(side(eta.negate(), size - y, logPhi))
                .minus(BetaFunctions.risingExcess(logPhi, size))
                .plus(Counts.logChoose(size, y));
    }

    @Override
    public Optional<Tails> tails() {
        return Optional.of((upper, y, size, eta, parameters) -> {
            LogDensity density = density(parameters);
            Jet sum = Jet.of(Double.NEGATIVE_INFINITY);
            for (double k = upper ? y + 1 : 0; k <= (upper ? size : y); k++) {
                sum = sum.logSumExp(density.at(k, size, eta));
            }
            return sum;
        });
    }

    @Override
    public double start(double y, double size, double[] parameters) {
        return Math.log((y + 0.5) / (size - y + 0.5));
    }

    @Override
    public double mean(double eta, double[] parameters) {
        return Bounds.UNIT.fromLink(eta);
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        return size * mean(eta, parameters) * mean(-eta, parameters) * (1 + (size - 1) / (1 + parameters[0]));
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        double logit = BetaFunctions.drawLogit(eta, parameters[0], random);
        // Counting the rarer outcome keeps its probability's digits.
        double rare = Math.max(Double.MIN_NORMAL, Bounds.UNIT.fromLink(-Math.abs(logit)));
        double count = RandomVariates.logConcave(
                y -> Counts.logChoose(size, y) + y * Math.log(rare) + (size - y) * Math.log1p(-rare),
                Math.min(size, Math.floor((size + 1) * rare)),
                size,
                random);
        return logit < 0 ? count : size - count;
    }

    /** Returns the binomial's term for one outcome, and the excess over it, which vanishes as φ grows. */
    private static Jet side(Jet eta, double count, Jet logPhi) {
        Jet logMu = eta.negate().log1pExp().negate();
        return logMu.times(count).plus(BetaFunctions.risingExcess(logMu.plus(logPhi), count));
    }
}
