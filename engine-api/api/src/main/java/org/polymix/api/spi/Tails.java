package org.polymix.api.spi;

/** A family's distribution function F, in a form that keeps its digits in both tails. */
@FunctionalInterface
public interface Tails {
    /** Returns log F(y), or for the upper tail log(1 − F(y)), for a row of some {@link Batch#size}. */
    Jet log(boolean upper, double y, double size, Jet eta, Jet[] parameters);
}
