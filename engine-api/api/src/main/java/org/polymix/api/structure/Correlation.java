package org.polymix.api.structure;

import java.util.List;

/** A family of correlation matrices. Its parameters are angles, so that each boundary lies at a finite value. */
public interface Correlation {
    /** The largest size of a starting correlation. A boundary is a stationary point, so a start must keep off it. */
    double INSIDE = 0.9;

    /** Returns the names of the natural parameters, one for each angle. */
    List<String> names();

    /** Returns angles that suit a correlation matrix. */
    double[] start(double[][] correlation);

    /** Returns a square root of the matrix. */
    double[][] root(double[] angles);

    /** Returns the natural parameters. */
    double[] natural(double[] angles);
}
