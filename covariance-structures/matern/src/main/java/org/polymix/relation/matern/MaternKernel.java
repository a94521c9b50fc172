package org.polymix.relation.matern;

/** The Matérn correlations that have a closed form, as functions of a = √(2ν) distance / range. */
enum MaternKernel {
    ROUGH(0.5),
    SMOOTH(1.5),
    SMOOTHER(2.5);

    /** The share of a place's variance that is its own. It keeps places that coincide from being singular. */
    static final double NUGGET = 1e-8;

    /** Beyond this a, the correlation counts as 0. That keeps slow subnormal numbers out of the factors. */
    private static final double FAR = 100;

    final double nu;

    MaternKernel(double nu) {
        this.nu = nu;
    }

    /** Returns a at a distance of 1. */
    double rate(double range) {
        return Math.min(Math.sqrt(2 * nu) / range, Double.MAX_VALUE);
    }

    /** Returns the correlation of two different levels. */
    double correlation(double a) {
        if (a > FAR) {
            return 0;
        }
        double polynomial = switch (this) {
            case ROUGH -> 1;
            case SMOOTH -> 1 + a;
            case SMOOTHER -> 1 + a + a * a / 3;
        };
        return (1 - NUGGET) * polynomial * Math.exp(-a);
    }

    /** Returns the derivative of the log correlation in the log range. */
    double elasticity(double a) {
        if (a > FAR) {
            return 0;
        }
        return switch (this) {
            case ROUGH -> a;
            case SMOOTH -> a * a / (1 + a);
            case SMOOTHER -> a * a * (1 + a) / (3 + 3 * a + a * a);
        };
    }
}
