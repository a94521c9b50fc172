package org.polymix.api.spi;

import org.polymix.api.fit.Fit;

/** Takes what a method has to say about a fit. The engine implements this. */
public interface Remarks {
    /** Adds to {@link Fit#warnings()}. */
    void warn(String text);

    /** Adds to {@link Fit#notes()}. */
    void note(String text);

    /** Adds to {@link Fit#diagnostics()}. */
    void diagnostic(String name, double value);
}
