package org.polymix.study;

import java.util.Optional;
import org.polymix.api.fit.Fit;

/** What came of fitting a model by one {@link Method}. */
public final class Attempt {
    private final String method;
    private final Optional<Fit> fit;
    private final String failure;
    private final double seconds;

    Attempt(String method, Optional<Fit> fit, String failure, double seconds) {
        this.method = method;
        this.fit = fit;
        this.failure = failure;
        this.seconds = seconds;
    }

    /** Returns the method's label. */
    public String method() {
        return method;
    }

    /** Returns the fit, converged or not, unless the method refused. */
    public Optional<Fit> fit() {
        return fit;
    }

    /** Returns why there is no converged fit, if there is none. */
    public Optional<String> failure() {
        return Optional.of(failure).filter(text -> !text.isEmpty());
    }

    /** Returns {@code converged}, {@code singular}, {@code not converged} or {@code failed}. */
    public String status() {
        return fit.map(found -> !found.converged() ? "not converged" : found.singular() ? "singular" : "converged")
                .orElse("failed");
    }

    /** Returns the time taken. */
    public double seconds() {
        return seconds;
    }
}
