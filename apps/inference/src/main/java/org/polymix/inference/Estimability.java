package org.polymix.inference;

import java.util.List;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.inference.fitted.EstimableFunctions;

/** Tells which estimates the data determine. */
public final class Estimability {
    private Estimability() {}

    /** Returns {@link Fit#estimates()}, with NaN for the value of each that separation leaves without a finite one. */
    public static List<Estimate> estimates(Fit fit) {
        return EstimableFunctions.estimates(fit);
    }
}
