package org.polymix.family.gamma;

/** The gamma distribution with its shape fixed at 1. */
public final class Exponential extends LogLinkGamma {

    @Override
    public String name() {
        return "exponential";
    }

    @Override
    public String description() {
        return "Waiting times: the gamma family with a shape of 1";
    }

    @Override
    double shape(double[] parameters) {
        return 1;
    }
}
