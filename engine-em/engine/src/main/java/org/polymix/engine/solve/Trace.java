package org.polymix.engine.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.polymix.api.fit.Iteration;
import org.polymix.api.fit.ProgressListener;
import org.polymix.api.internal.Results;
import org.polymix.api.spi.Remarks;

/** Keeps the steps of a fit and the remarks made on the way. It passes the steps to the listener. */
public final class Trace implements Remarks {
    public final ProgressListener listener;
    private final List<Iteration> steps = new ArrayList<>();
    private final List<Consumer<Remarks>> remarks = new ArrayList<>();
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

    @Override
    public void warn(String text) {
        remarks.add(target -> target.warn(text));
    }

    @Override
    public void note(String text) {
        remarks.add(target -> target.note(text));
    }

    @Override
    public void diagnostic(String name, double value) {
        remarks.add(target -> target.diagnostic(name, value));
    }

    public void passRemarks(Remarks target) {
        remarks.forEach(remark -> remark.accept(target));
    }
}
