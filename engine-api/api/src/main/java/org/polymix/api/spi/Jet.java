package org.polymix.api.spi;

import org.polymix.api.internal.math.LogGamma;

/**
 * A number that carries its own exact derivatives, for {@link DensityFamily}: four in η, and those of the first three
 * in one parameter. Compute with it as with a number. Immutable.
 */
public final class Jet {
    // The k-th derivative in η is dk, and its derivative in the parameter is pk.
    final double d0;
    final double d1;
    final double d2;
    final double d3;
    final double d4;
    final double p0;
    final double p1;
    final double p2;

    Jet(double d0, double d1, double d2, double d3, double d4, double p0, double p1, double p2) {
        this.d0 = d0;
        this.d1 = d1;
        this.d2 = d2;
        this.d3 = d3;
        this.d4 = d4;
        this.p0 = p0;
        this.p1 = p1;
        this.p2 = p2;
    }

    /** Returns a constant. */
    public static Jet of(double value) {
        return new Jet(value, 0, 0, 0, 0, 0, 0, 0);
    }

    /** Returns the value alone, for choosing a branch. What is computed from it has no derivatives. */
    public double value() {
        return d0;
    }

    /** Returns the sum. */
    public Jet plus(Jet b) {
        return new Jet(d0 + b.d0, d1 + b.d1, d2 + b.d2, d3 + b.d3, d4 + b.d4, p0 + b.p0, p1 + b.p1, p2 + b.p2);
    }

    /** Returns the sum. */
    public Jet plus(double b) {
        return new Jet(d0 + b, d1, d2, d3, d4, p0, p1, p2);
    }

    /** Returns the difference. */
    public Jet minus(Jet b) {
        return new Jet(d0 - b.d0, d1 - b.d1, d2 - b.d2, d3 - b.d3, d4 - b.d4, p0 - b.p0, p1 - b.p1, p2 - b.p2);
    }

    /** Returns the difference. */
    public Jet minus(double b) {
        return plus(-b);
    }

    /** Returns minus this. */
    public Jet negate() {
        return times(-1);
    }

    /** Returns the product. */
    public Jet times(Jet b) {
        return new Jet(
                d0 * b.d0,
                d1 * b.d0 + d0 * b.d1,
                d2 * b.d0 + 2 * d1 * b.d1 + d0 * b.d2,
                d3 * b.d0 + 3 * (d2 * b.d1 + d1 * b.d2) + d0 * b.d3,
                d4 * b.d0 + 4 * (d3 * b.d1 + d1 * b.d3) + 6 * d2 * b.d2 + d0 * b.d4,
                p0 * b.d0 + d0 * b.p0,
                p1 * b.d0 + p0 * b.d1 + d1 * b.p0 + d0 * b.p1,
                p2 * b.d0 + 2 * (p1 * b.d1 + d1 * b.p1) + p0 * b.d2 + d2 * b.p0 + d0 * b.p2);
    }

    /** Returns the product. */
    public Jet times(double b) {
        return new Jet(d0 * b, d1 * b, d2 * b, d3 * b, d4 * b, p0 * b, p1 * b, p2 * b);
    }

    /** Returns the quotient. */
    public Jet dividedBy(Jet b) {
        double r = 1 / b.d0;
        // Scaling first keeps the powers of the divisor from overflowing.
        return times(r).times(b.times(r).apply(1, -1, 2, -6, 24));
    }

    /** Returns the quotient. */
    public Jet dividedBy(double b) {
        return times(1 / b);
    }

    /** Returns this times itself. */
    public Jet square() {
        return times(this);
    }

    /** Returns the square root. */
    public Jet sqrt() {
        return pow(0.5);
    }

    /** Returns this to a power. */
    public Jet pow(double n) {
        return apply(
                Math.pow(d0, n),
                power(n, n - 1),
                power(n * (n - 1), n - 2),
                power(n * (n - 1) * (n - 2), n - 3),
                power(n * (n - 1) * (n - 2) * (n - 3), n - 4));
    }

    private double power(double factor, double exponent) {
        return factor == 0 ? 0 : factor * Math.pow(d0, exponent);
    }

    /** Returns e to the power of this. */
    public Jet exp() {
        double e = Math.exp(d0);
        return apply(e, e, e, e, e);
    }

    /** Returns exp(this) − 1, with all its digits near zero. */
    public Jet expm1() {
        double e = Math.exp(d0);
        return apply(Math.expm1(d0), e, e, e, e);
    }

    /** Returns the natural logarithm. */
    public Jet log() {
        return times(1 / d0).apply(Math.log(d0), 1, -1, 2, -6);
    }

    /** Returns log(1 + this), with all its digits near zero. */
    public Jet log1p() {
        return times(1 / (1 + d0)).apply(Math.log1p(d0), 1, -1, 2, -6);
    }

    /** Returns log(1 + exp(this)), which does not overflow. */
    public Jet log1pExp() {
        double odds = Math.exp(-Math.abs(d0));
        double large = 1 / (1 + odds);
        double variance = odds * large * large;
        return apply(
                Math.max(d0, 0) + Math.log1p(odds),
                d0 > 0 ? large : odds * large,
                variance,
                -variance * Math.copySign((1 - odds) * large, d0),
                variance * (1 - 6 * variance));
    }

    /** Returns the logarithm of the gamma function, for a positive argument. */
    public Jet logGamma() {
        double[] f = LogGamma.derivatives(d0);
        return apply(f[0], f[1], f[2], f[3], f[4]);
    }

    /**
     * Returns any other function of this, given the function's value and first four derivatives at {@link #value()}.
     */
    public Jet apply(double f0, double f1, double f2, double f3, double f4) {
        double square = d1 * d1;
        return new Jet(
                f0,
                f1 * d1,
                f1 * d2 + f2 * square,
                f1 * d3 + d1 * (3 * f2 * d2 + f3 * square),
                f1 * d4 + f2 * (4 * d1 * d3 + 3 * d2 * d2) + square * (6 * f3 * d2 + f4 * square),
                f1 * p0,
                f1 * p1 + f2 * d1 * p0,
                f1 * p2 + f2 * (2 * d1 * p1 + d2 * p0) + f3 * square * p0);
    }

    @Override
    public String toString() {
        return "Jet[" + d0 + "]";
    }
}
