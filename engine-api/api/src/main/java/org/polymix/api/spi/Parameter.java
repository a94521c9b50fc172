package org.polymix.api.spi;

import org.polymix.api.model.Bounds;

/**
 * A parameter of a family's own, with its starting value. The family always sees it on its natural scale, and it is
 * estimated on that of its bounds' link.
 */
public final class Parameter {
    private final String name;
    private final double start;
    private final Bounds bounds;
    private final boolean threshold;
    private final String atLower;
    private final String atUpper;

    private Parameter(String name, double start, Bounds bounds, boolean threshold, String atLower, String atUpper) {
        if (!bounds.contains(start)) {
            throw new IllegalArgumentException("The parameter " + name + " cannot start at " + start);
        }
        this.name = name;
        this.start = start;
        this.bounds = bounds;
        this.threshold = threshold;
        this.atLower = atLower;
        this.atUpper = atUpper;
    }

    /** Returns a parameter that can be any number. */
    public static Parameter free(String name, double start) {
        return within(name, start, Bounds.NONE);
    }

    /** Returns a parameter above zero, which is estimated on the log scale. */
    public static Parameter positive(String name, double start) {
        return within(name, start, Bounds.POSITIVE);
    }

    /** Returns a parameter between 0 and 1, which is estimated on the logit scale. */
    public static Parameter probability(String name, double start) {
        return within(name, start, Bounds.UNIT);
    }

    /** Returns a parameter that lies in an interval. */
    public static Parameter within(String name, double start, Bounds bounds) {
        return new Parameter(name, start, bounds, false, "", "");
    }

    /**
     * Returns a threshold. Adding one number to η and to all thresholds must leave the density as it was, so they take
     * the place of the intercept.
     */
    public static Parameter threshold(String name, double start) {
        return new Parameter(name, start, Bounds.NONE, true, "", "");
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the starting value. */
    public double start() {
        return start;
    }

    /** Returns the interval that it lies in. */
    public Bounds bounds() {
        return bounds;
    }

    /** Tells whether it can be any number above zero, and no other. */
    public boolean isPositive() {
        return bounds.equals(Bounds.POSITIVE);
    }

    /** Tells whether it is a threshold. */
    public boolean isThreshold() {
        return threshold;
    }

    /**
     * Returns this parameter with a sentence that tells the user what it means if its estimate runs to its upper end.
     */
    public Parameter atInfinity(String meaning) {
        return new Parameter(name, start, bounds, threshold, atLower, meaning);
    }

    /** Returns that sentence, which may be empty. */
    public String atInfinity() {
        return atUpper;
    }

    /** Returns this parameter with such a sentence for its lower end. */
    public Parameter atLowest(String meaning) {
        return new Parameter(name, start, bounds, threshold, meaning, atUpper);
    }

    /** Returns that sentence, which may be empty. */
    public String atLowest() {
        return atLower;
    }
}
