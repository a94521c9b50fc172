package org.polymix.family.beta;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.polymix.api.family.BetaFunctions;
import org.polymix.api.family.Spread;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.DensityFamily;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;
import org.polymix.api.spi.Tails;

/** The beta distribution by the logit of its mean μ, and a precision φ. Its shapes are μφ and (1 − μ)φ. */
public final class Beta extends DensityFamily {
    /** Creates the family. */
    public Beta() {
        super("beta", Support.POSITIVE);
    }

    @Override
    public String description() {
        return "Shares between 0 and 1 with variance mu(1-mu)/(1+phi), and the logit link";
    }

    @Override
    public Bounds bounds() {
        return Bounds.UNIT;
    }

    @Override
    public Optional<String> link() {
        return Optional.of("logit");
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        double spread = Spread.of(coded, Bounds.UNIT::toLink);
        return List.of(Parameter.positive("phi", 1 + 4 / (spread * spread))
                .atInfinity("The model reproduces the shares exactly, so no spread is left to estimate.")
                .atLowest("The shares lie at 0 and 1 alone, so a binary family suits them better."));
    }

    @Override
    protected LogDensity density(Jet[] parameters) {
        Jet phi = parameters[0];
        Jet logPhi = phi.log();
        Jet peak = BetaFunctions.remainder(logPhi)
                .plus(logPhi.minus(Math.log(2 * Math.PI)).dividedBy(2));
        // Stirling's formula takes the large terms out of the gamma functions, and leaves φ times a divergence.
        return (y, size, eta) ->
                peak.plus(side(eta, Math.log(y), phi, logPhi)).plus(side(eta.negate(), Math.log1p(-y), phi, logPhi));
    }

    @Override
    public Optional<Tails> tails() {
        return Optional.of((upper, y, size, eta, parameters) -> {
            Jet front = density(parameters).at(y, size, eta).plus(Math.log(y) + Math.log1p(-y));
            Jet a = (upper ? eta.negate() : eta).logistic().times(parameters[0]);
            Jet b = (upper ? eta : eta.negate()).logistic().times(parameters[0]);
            Jet x = Jet.of(upper ? 1 - y : y);
            Jet rest = Jet.of(upper ? y : 1 - y);
            if (!BetaFunctions.isDirect(a, b, x, rest)) {
                Jet other = front.plus(BetaFunctions.fraction(b, a, rest, x).log());
                // Under a tiny shape the other tail is nearly everything, and its complement has no digits.
                if (other.value() < -1e-6) {
                    return other.log1mExp();
                }
            }
            return front.plus(BetaFunctions.fraction(a, b, x, rest).log());
        });
    }

    @Override
    public double start(double y, double size, double[] parameters) {
        return Bounds.UNIT.toLink(0.001 + 0.998 * y);
    }

    @Override
    public double mean(double eta, double[] parameters) {
        return Bounds.UNIT.fromLink(eta);
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        return mean(eta, parameters) * mean(-eta, parameters) / (1 + parameters[0]);
    }

    @Override
    public double information(double eta, double size, double[] parameters) {
        double mu = mean(eta, parameters);
        double nu = mean(-eta, parameters);
        return nu * nu * scaledTrigamma(mu * parameters[0]) + mu * mu * scaledTrigamma(nu * parameters[0]);
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        double share = Bounds.UNIT.fromLink(BetaFunctions.drawLogit(eta, parameters[0], random));
        return Math.max(Double.MIN_NORMAL, Math.min(Math.nextDown(1.0), share));
    }

    private static Jet side(Jet eta, double logY, Jet phi, Jet logPhi) {
        Jet logMu = eta.negate().log1pExp().negate();
        return logMu.dividedBy(2)
                .minus(logY)
                .minus(logMu.minus(logY).times(eta.logistic()).times(phi))
                .minus(BetaFunctions.remainder(logMu.plus(logPhi)));
    }

    /** Returns x² ψ′(x). */
    private static double scaledTrigamma(double x) {
        return 1 + Jet.of(new double[] {x + 1, x}, new double[0]).logGamma().derivative(2);
    }
}
