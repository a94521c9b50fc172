package org.polymix.engine.solve;

import java.util.List;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Solver;

/** What a solver needs from the rest of the engine. */
public interface SolverContext {
    /** Returns a method and the ever cheaper ones that it starts from, or nothing if it does not apply. */
    List<Approximation> chain(String method);

    /** Does as {@link Solver#errorShare}. */
    double errorShare(SearchResult solution);
}
