package org.polymix.api.internal.math;

import java.util.function.DoubleUnaryOperator;
import org.polymix.api.model.Bounds;

/** Finds where a continuous density ends within its family's bounds, as it does at a floor that a column gives. */
public final class Edges {
    private static final int DOUBLINGS = 40;
    private static final int HALVINGS = 100;

    /** Once the log-density has fallen so far, an edge beyond cuts off nothing. */
    private static final double NEGLIGIBLE = 700;

    private final Bounds bounds;
    private final DoubleUnaryOperator logDensity;

    private Edges(Bounds bounds, DoubleUnaryOperator logDensity) {
        this.bounds = bounds;
        this.logDensity = logDensity;
    }

    /** Returns the interval on which the log-density is finite, or the given bounds if it finds no narrower one. */
    public static Bounds within(Bounds bounds, DoubleUnaryOperator logDensity) {
        Edges edges = new Edges(bounds, logDensity);
        double inside = edges.inside();
        if (Double.isNaN(inside)) {
            return bounds;
        }
        return Bounds.of(edges.edge(inside, -1, bounds.lower()), edges.edge(inside, 1, bounds.upper()));
    }

    /** Takes a point on the scale of the bounds' link, as the other methods do. A mass at zero is stepped over. */
    private double at(double linked) {
        double y = bounds.fromLink(linked);
        return bounds.contains(y) ? logDensity.applyAsDouble(y == 0 ? Double.MIN_NORMAL : y) : Double.NaN;
    }

    private double inside() {
        for (int k = 0; k < 4 * DOUBLINGS; k++) {
            double linked = Math.sinh(k / 8.0);
            if (Double.isFinite(at(linked))) {
                return linked;
            }
            if (Double.isFinite(at(-linked))) {
                return -linked;
            }
        }
        return Double.NaN;
    }

    private double edge(double inside, double direction, double bound) {
        double near = inside;
        double highest = at(near);
        for (int k = 0; k < DOUBLINGS; k++) {
            double far = near + Math.scalb(direction, k);
            double value = at(far);
            if (!Double.isFinite(value)) {
                return bounds.contains(bounds.fromLink(far)) ? bisect(near, far) : bound;
            }
            if (value < highest - NEGLIGIBLE) {
                break;
            }
            highest = Math.max(highest, value);
            near = far;
        }
        return bound;
    }

    private double bisect(double inside, double outside) {
        double near = inside;
        double far = outside;
        for (int k = 0; k < HALVINGS; k++) {
            double middle = (near + far) / 2;
            if (Double.isFinite(at(middle))) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return bounds.fromLink(far);
    }
}
