package org.polymix.api.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An open interval, with the link that takes it to the whole line: the identity with no bound, a logarithm with one,
 * and a logit with two.
 */
public final class Bounds {
    /** The whole line. */
    public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The numbers above zero. */
    public static final Bounds POSITIVE = new Bounds(0, Double.POSITIVE_INFINITY);

    /** The numbers between 0 and 1. */
    public static final Bounds UNIT = new Bounds(0, 1);

    private final double lower;
    private final double upper;

    private Bounds(double lower, double upper) {
        this.lower = lower;
        this.upper = upper;
    }

    /** Returns an interval. Either end may be infinite. */
    public static Bounds of(double lower, double upper) {
        if (!(lower < upper)) {
            throw new IllegalArgumentException("There is nothing between " + lower + " and " + upper);
        }
        return new Bounds(lower, upper);
    }

    /** Returns the lower end. */
    public double lower() {
        return lower;
    }

    /** Returns the upper end. */
    public double upper() {
        return upper;
    }

    /** Tells whether either end is finite. */
    public boolean isBounded() {
        return Double.isFinite(lower) || Double.isFinite(upper);
    }

    /** Tells whether a number lies strictly between the ends. */
    public boolean contains(double value) {
        return value > lower && value < upper;
    }

    /** Takes a number to the link's scale. */
    public double toLink(double value) {
        return !isBounded()
                ? value
                : (Double.isFinite(lower) ? Math.log(value - lower) : 0)
                        - (Double.isFinite(upper) ? Math.log(upper - value) : 0);
    }

    /** Takes a number back from the link's scale. */
    public double fromLink(double linked) {
        if (Double.isFinite(lower)) {
            return lower + (Double.isFinite(upper) ? (upper - lower) / (1 + Math.exp(-linked)) : Math.exp(linked));
        }
        return Double.isFinite(upper) ? upper - Math.exp(-linked) : linked;
    }

    /** Returns the derivative of {@link #fromLink}, at the number that it gave. */
    public double slope(double value) {
        double slope = (Double.isFinite(lower) ? value - lower : 1) * (Double.isFinite(upper) ? upper - value : 1);
        return Double.isFinite(upper - lower) ? slope / (upper - lower) : slope;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bounds b && lower == b.lower && upper == b.upper;
    }

    @Override
    public int hashCode() {
        return Objects.hash(lower + 0.0, upper + 0.0);
    }

    @Override
    public String toString() {
        return "(" + lower + ", " + upper + ")";
    }
}
