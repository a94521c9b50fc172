package com.example.plugins;

import org.polymix.api.spi.DensityFamily;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;

/** Student's t around η. Its heavy tails forgive outliers, and make it not log-concave. */
public final class StudentT extends DensityFamily {
    /** Names the family and its parameters, with their starting values. */
    public StudentT() {
        super("student", Support.REAL, Parameter.positive("scale", 1), Parameter.positive("df", 5));
    }

    @Override
    protected LogDensity density(Jet[] parameters) {
        Jet spread = parameters[0].square().times(parameters[1]);
        Jet power = parameters[1].plus(1).dividedBy(2);
        Jet ratio = power.logGamma().minus(power.minus(0.5).logGamma());
        Jet peak = ratio.minus(spread.times(Math.PI).log().dividedBy(2));
        return (y, size, eta) ->
                peak.minus(eta.minus(y).square().dividedBy(spread).log1p().times(power));
    }
}
