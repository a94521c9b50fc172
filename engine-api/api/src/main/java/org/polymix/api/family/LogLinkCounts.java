package org.polymix.api.family;

import java.util.Optional;
import org.polymix.api.math.Counts;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Support;

/** Counts with the mean exp η. The constant is the log-density of a Poisson count at its own mean. */
public abstract class LogLinkCounts implements Family {
    /** A subclass gives the name, the draws, and the log-density less that constant. */
    protected LogLinkCounts() {}

    @Override
    public final Support support() {
        return Support.COUNTS;
    }

    @Override
    public final double constant(double y, double size) {
        return -Counts.factorialRemainder(y);
    }

    @Override
    public final double mean(double eta, double[] parameters) {
        return Math.exp(eta);
    }

    @Override
    public final double start(double y, double size, double[] parameters) {
        return Math.log(y + 0.1);
    }

    @Override
    public boolean isLogConcave() {
        return true;
    }

    @Override
    public final Optional<String> link() {
        return Optional.of("log");
    }
}
