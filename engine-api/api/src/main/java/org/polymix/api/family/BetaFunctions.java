package org.polymix.api.family;

import java.util.random.RandomGenerator;
import org.polymix.api.math.LogGamma;
import org.polymix.api.math.RandomVariates;
import org.polymix.api.spi.Jet;

/** The parts of the beta function and its incomplete form, which keep their digits when an argument is huge. */
public final class BetaFunctions {
    /** The fraction needs terms of the order of the root of its smaller argument. */
    private static final int MOST_TERMS = 1_000_000;

    private BetaFunctions() {}

    /** Returns what Stirling's formula leaves of log Γ(x). */
    public static Jet remainder(Jet logX) {
        double[] f = LogGamma.remainderInLog(logX.value());
        return logX.apply(f[0], f[1], f[2], f[3], f[4]);
    }

    /** Returns log Γ(x + k) − log Γ(x) − k log x, which vanishes as x grows. */
    public static Jet risingExcess(Jet logX, double k) {
        if (k == 0) {
            return Jet.of(0);
        }
        Jet growth = logX.negate().plus(Math.log(k)).log1pExp();
        return logX.exp()
                .plus(k - 0.5)
                .times(growth)
                .minus(k)
                .plus(remainder(logX.plus(growth)))
                .minus(remainder(logX));
    }

    /** Tells whether {@link #fraction} converges faster for these arguments than for their mirror image. */
    public static boolean isDirect(Jet a, Jet b, Jet x, Jet y) {
        return x.value() * (b.value() + 1) < y.value() * (a.value() + 1);
    }

    /**
     * Returns the regularized incomplete beta function at x, divided by xᵃ yᵇ / B(a, b), where y = 1 − x. This is the
     * continued fraction of DiDonato and Morris (1992), summed as a series until its derivatives too have settled.
     */
    public static Jet fraction(Jet a, Jet b, Jet x, Jet y) {
        Jet lead = a.times(y).minus(b.times(x)).plus(1);
        Jet ratio = a.plus(1).dividedBy(a.times(lead));
        Jet term = ratio;
        Jet sum = term;
        for (int n = 1; n < MOST_TERMS; n++) {
            Jet scaled = x.dividedBy(a.plus(2 * n - 1));
            Jet shared = b.minus(n).times(n).times(scaled);
            Jet above = a.plus(n - 1)
                    .times(scaled)
                    .times(a.plus(b).plus(n - 1))
                    .times(shared)
                    .times(ratio);
            Jet below = a.plus(n)
                    .dividedBy(a.plus(2 * n + 1))
                    .times(lead.plus(y.plus(1).times(n)))
                    .plus(shared)
                    .plus(n);
            ratio = Jet.of(1).dividedBy(below.plus(above));
            term = term.times(above).times(ratio).negate();
            sum = sum.plus(term);
            if (!(magnitude(term) > 1e-16 * Math.abs(sum.value()))) {
                return sum;
            }
        }
        return Jet.of(Double.NaN);
    }

    private static double magnitude(Jet jet) {
        double sum = 0;
        for (int k = 0; k <= 4; k++) {
            sum += Math.abs(jet.derivative(k)) + (k <= 2 ? Math.abs(jet.parameterDerivative(k)) : 0);
        }
        return sum;
    }

    /** Draws the logit of a beta variable, given the logit of its mean and its precision. */
    public static double drawLogit(double eta, double precision, RandomGenerator random) {
        double first = Math.max(Double.MIN_NORMAL, precision / (1 + Math.exp(-eta)));
        double second = Math.max(Double.MIN_NORMAL, precision / (1 + Math.exp(eta)));
        return eta + RandomVariates.logOfGamma(first, random) - RandomVariates.logOfGamma(second, random);
    }
}
