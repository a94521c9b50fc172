package org.polymix.family.tweedie;

import org.polymix.api.family.IncompleteRatios;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Tails;

/**
 * The Tweedie distribution function, as a Poisson mixture of gamma ones. The tail that lies away from the mean is
 * summed, outwards from where the terms of the density peak.
 */
final class TweedieTails implements Tails {
    private static final double NEGLIGIBLE = -40;

    @Override
    public Jet log(boolean upper, double y, double size, Jet eta, Jet[] parameters) {
        if (y < 0) {
            return Jet.of(upper ? 0 : Double.NEGATIVE_INFINITY);
        }
        Jet a = parameters[1].negate().plus(2);
        Jet logRate = a.times(eta).minus(parameters[0].times(a).log());
        Jet none = logRate.exp().negate();
        if (y == 0) {
            return upper ? none.log1mExp() : none;
        }
        Jet shape = a.dividedBy(parameters[1].minus(1));
        Jet logX = logRate.plus(shape.log()).minus(eta).plus(Math.log(y));
        boolean above = Math.log(y) > eta.value();
        double m = Math.pow(y, a.value()) / (parameters[0].value() * a.value());
        double stride = Math.max(Math.max(1, Math.ulp(m)), Math.floor(Math.sqrt(m / (1 + shape.value())) / 3));
        double mode = Math.max(1, Math.rint(m));
        Jet sum = Jet.of(Double.NEGATIVE_INFINITY);
        for (int side = 1; side >= -1; side -= 2) {
            for (double j = side > 0 ? mode : mode - stride; j >= 1; j += side * stride) {
                Jet term = logRate.times(j)
                        .minus(Jet.of(j + 1).logGamma())
                        .plus(IncompleteRatios.logGamma(above, shape.times(j), logX));
                sum = j == mode ? term : sum.logSumExp(term);
                if (!(term.value() - sum.value() > NEGLIGIBLE)) {
                    break;
                }
            }
        }
        sum = sum.plus(Math.log(stride));
        Jet tail = none.plus(above ? sum : sum.log1pExp());
        return upper == above ? tail : tail.log1mExp();
    }
}
