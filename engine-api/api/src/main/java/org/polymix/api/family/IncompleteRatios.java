package org.polymix.api.family;

import java.util.function.IntFunction;
import org.polymix.api.spi.Jet;

/** The logarithms of the regularized incomplete gamma and beta functions. The smaller tail is found directly. */
public final class IncompleteRatios {
    private static final int MOST_TERMS = 1_000_000;
    private static final double SETTLED = 1e-15;
    private static final Jet ONE = Jet.of(1);

    private IncompleteRatios() {}

    /** Returns the log-probability that a gamma variable of some shape and a scale of 1 is below x, or above it. */
    public static Jet logGamma(boolean upper, Jet shape, Jet logX) {
        Jet x = logX.exp();
        Jet front = shape.times(logX).minus(x).minus(shape.logGamma());
        if (x.value() >= shape.value() + 1) {
            Jet gap = x.minus(shape);
            Jet above = front.minus(fraction(gap.plus(1), n -> shape.minus(n).times(n), n -> gap.plus(2.0 * n + 1))
                    .log());
            return upper ? above : above.log1mExp();
        }
        Jet term = ONE;
        Jet sum = ONE;
        for (int n = 1; n < MOST_TERMS && term.value() > SETTLED * SETTLED * sum.value(); n++) {
            term = term.times(x).dividedBy(shape.plus(n));
            sum = sum.plus(term);
        }
        Jet below = front.plus(sum.dividedBy(shape).log());
        return upper ? below.log1mExp() : below;
    }

    /** Returns the log-probability that a beta variable is below the number with some log-odds, or above it. */
    public static Jet logBeta(boolean upper, Jet a, Jet b, Jet logOdds) {
        boolean direct = logOdds.value() < Math.log((a.value() + 1) / (b.value() + 1));
        Jet small = direct ? logBetaBelow(a, b, logOdds) : logBetaBelow(b, a, logOdds.negate());
        return direct == upper ? small.log1mExp() : small;
    }

    private static Jet logBetaBelow(Jet a, Jet b, Jet logOdds) {
        Jet logX = logOdds.negate().log1pExp().negate();
        Jet logRest = logOdds.log1pExp().negate();
        return a.times(logX)
                .plus(b.times(logRest))
                .plus(logRising(a, b))
                .plus(BetaFunctions.fraction(a, b, logX.exp(), logRest.exp()).log());
    }

    /** Returns −log B(a, b). It keeps its digits when one argument is huge and the other is a constant. */
    private static Jet logRising(Jet a, Jet b) {
        Jet few = a.value() < b.value() ? a : b;
        Jet many = a.value() < b.value() ? b : a;
        if (few.derivative(1) != 0 || few.parameterDerivative(0) != 0) {
            return a.plus(b).logGamma().minus(a.logGamma()).minus(b.logGamma());
        }
        Jet logMany = many.log();
        return logMany.times(few)
                .plus(BetaFunctions.risingExcess(logMany, few.value()))
                .minus(few.logGamma());
    }

    /** Evaluates b0 + a1 / (b1 + a2 / (b2 + ...)) by Lentz's method, until the derivatives have settled too. */
    private static Jet fraction(Jet first, IntFunction<Jet> numerators, IntFunction<Jet> denominators) {
        Jet value = first;
        Jet c = first;
        Jet d = Jet.of(0);
        for (int n = 1, calm = 0; n < MOST_TERMS && calm < 4; n++) {
            Jet a = numerators.apply(n);
            Jet b = denominators.apply(n);
            d = ONE.dividedBy(b.plus(a.times(d)));
            c = b.plus(a.dividedBy(c));
            Jet factor = c.times(d);
            value = value.times(factor);
            boolean moving = Math.abs(factor.value() - 1) > SETTLED
                    || Math.abs(factor.derivative(1)) > 100 * SETTLED * (1 + Math.abs(c.derivative(1) / c.value()))
                    || Math.abs(factor.parameterDerivative(0))
                            > 100 * SETTLED * (1 + Math.abs(c.parameterDerivative(0) / c.value()));
            calm = moving ? 0 : calm + 1;
        }
        return value;
    }
}
