package org.polymix.api.spi;

/** A point that a {@link Solver} reached. The engine implements this. */
public interface Solution {
    /** Returns a copy of the parameters, in the engine's order and scale. */
    double[] parameters();

    /** Tells whether they solve the equations. */
    boolean converged();

    /** Returns the equations that were solved. A start has none. */
    default Equations equations() {
        throw new UnsupportedOperationException("equations");
    }
}
