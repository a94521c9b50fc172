package org.polymix.engine.solve;

import java.util.ArrayList;
import java.util.List;
import org.polymix.api.fit.Iteration;
import org.polymix.api.fit.ProgressListener;
import org.polymix.api.internal.Results;

/** Keeps the steps of a fit, and passes them to the listener. */
public final class Trace {
    public final ProgressListener listener;
    private final List<Iteration> steps = new ArrayList<>();
    private int evaluations;

    public Trace(ProgressListener listener) {
        this.listener = listener;
    }

    void countEvaluation() {
        evaluations++;
    }

    void add(String method, int number, String step, double logLik, double distance) {
        Iteration entry = new Results.Step(method, number, step, logLik, distance);
        steps.add(entry);
        listener.iteration(entry);
    }

    public List<Iteration> steps() {
        return List.copyOf(steps);
    }

    public int evaluations() {
        return evaluations;
    }
}
