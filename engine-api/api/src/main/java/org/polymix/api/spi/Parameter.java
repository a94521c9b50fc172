package org.polymix.api.spi;

/** A parameter of a family's own, with its starting value. The family always sees it on its natural scale. */
public final class Parameter {
    private final String name;
    private final double start;
    private final boolean positive;
    private final boolean threshold;
    private final String atInfinity;

    private Parameter(String name, double start, boolean positive, boolean threshold) {
        this(name, start, positive, threshold, "");
    }

    private Parameter(String name, double start, boolean positive, boolean threshold, String atInfinity) {
        this.atInfinity = atInfinity;
        if (!Double.isFinite(start) || (positive && start <= 0)) {
            throw new IllegalArgumentException("The parameter " + name + " cannot start at " + start);
        }
        this.name = name;
        this.start = start;
        this.positive = positive;
        this.threshold = threshold;
    }

    /** Returns a parameter that can be any number. */
    public static Parameter free(String name, double start) {
        return new Parameter(name, start, false, false);
    }

    /** Returns a parameter above zero, which is estimated on the log scale. */
    public static Parameter positive(String name, double start) {
        return new Parameter(name, start, true, false);
    }

    /**
     * Returns a threshold. Adding one number to η and to all thresholds must leave the density as it was, so they take
     * the place of the intercept.
     */
    public static Parameter threshold(String name, double start) {
        return new Parameter(name, start, false, true);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the starting value. */
    public double start() {
        return start;
    }

    /** Tells whether it must be above zero. */
    public boolean isPositive() {
        return positive;
    }

    /** Tells whether it is a threshold. */
    public boolean isThreshold() {
        return threshold;
    }

    /** Returns this parameter with a sentence that tells the user what it means if its estimate grows without limit. */
    public Parameter atInfinity(String meaning) {
        return new Parameter(name, start, positive, threshold, meaning);
    }

    /** Returns that sentence, which may be empty. */
    public String atInfinity() {
        return atInfinity;
    }
}
