package org.polymix.api.spi;

import org.polymix.api.internal.math.NormalCdf;
import org.polymix.api.math.LogGamma;

/**
 * A number that carries its own exact derivatives, for {@link DensityFamily}: four in η, and those of the first three
 * in one parameter. Compute with it as with a number. Immutable.
 */
public final class Jet {
    /** Below this, exp gives zero. */
    private static final double LOG_OF_NOTHING = -746;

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

    /**
     * Returns a number with the given derivatives, as {@link Family#derivatives} and
     * {@link Family#parameterDerivatives} give them. Those that a short array lacks are zero.
     *
     * @param inEta the value and its first four derivatives in η
     * @param inParameter the derivatives in the parameter of the first three of those
     */
    public static Jet of(double[] inEta, double[] inParameter) {
        return new Jet(
                entry(inEta, 0),
                entry(inEta, 1),
                entry(inEta, 2),
                entry(inEta, 3),
                entry(inEta, 4),
                entry(inParameter, 0),
                entry(inParameter, 1),
                entry(inParameter, 2));
    }

    private static double entry(double[] values, int k) {
        return k < values.length ? values[k] : 0;
    }

    /** Returns the k-th derivative in η, for k from 0 to 4. */
    public double derivative(int k) {
        return switch (k) {
            case 0 -> d0;
            case 1 -> d1;
            case 2 -> d2;
            case 3 -> d3;
            case 4 -> d4;
            default -> throw new IllegalArgumentException("A jet has no derivative of order " + k);
        };
    }

    /** Returns the derivative in the parameter of the k-th derivative in η, for k from 0 to 2. */
    public double parameterDerivative(int k) {
        return switch (k) {
            case 0 -> p0;
            case 1 -> p1;
            case 2 -> p2;
            default -> throw new IllegalArgumentException("A jet has no parameter derivative of order " + k);
        };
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

    /** Returns this to a power that varies. This must be above zero, or zero under a positive power. */
    public Jet pow(Jet n) {
        return d0 == 0 && n.d0 > 0 ? of(0) : log().times(n).exp();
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

    /** Returns log(1 − exp(this)) for a negative number, with all its digits at both ends. */
    public Jet log1mExp() {
        if (d0 < LOG_OF_NOTHING) {
            return of(0);
        }
        return d0 > -Math.log(2) ? expm1().negate().log() : exp().negate().log1p();
    }

    /** Returns log(exp(this) + exp(b)), which does not overflow. Either may be minus infinity. */
    public Jet logSumExp(Jet b) {
        Jet large = d0 < b.d0 ? b : this;
        Jet small = d0 < b.d0 ? this : b;
        boolean negligible = small.d0 == Double.NEGATIVE_INFINITY || small.d0 - large.d0 < LOG_OF_NOTHING;
        return negligible ? large : large.plus(small.minus(large).log1pExp());
    }

    /** Returns 1 / (1 + exp(−this)). */
    public Jet logistic() {
        double odds = Math.exp(-Math.abs(d0));
        double large = 1 / (1 + odds);
        double variance = odds * large * large;
        double skew = -variance * Math.copySign((1 - odds) * large, d0);
        return apply(
                d0 > 0 ? large : odds * large,
                variance,
                skew,
                variance * (1 - 6 * variance),
                skew * (1 - 12 * variance));
    }

    /** Returns the logarithm of the standard normal distribution function, with all its digits in both tails. */
    public Jet logNormalCdf() {
        double[][] f = {{0}, {0}, {0}, {0}, {0}};
        NormalCdf.addLog(d0, 1, 1, 4, f, 0);
        return apply(f[0][0], f[1][0], f[2][0], f[3][0], f[4][0]);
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
