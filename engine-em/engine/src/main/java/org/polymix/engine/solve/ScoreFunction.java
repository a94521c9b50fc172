package org.polymix.engine.solve;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.score.Point;
import org.polymix.engine.score.WorkingModel;

/** One method's score as a function of the parameters. It counts its evaluations, and remembers why one failed. */
public final class ScoreFunction {
    public final WorkingModel model;
    public final Layout layout;

    final Equations equations;
    final Trace trace;
    final String method;

    /** Whether the method starts from a cheaper one. */
    final boolean refines;

    /** The first parameter that is solved for. Those before it are held. */
    final int firstFree;

    /** Whether perfectly predicted rows are kept at their limits, as they are but in a profile. */
    private final boolean atLimit;

    private @Nullable InfeasibleException fault;
    private int evaluations;

    /** The last point that had to be evaluated again, and what that gave. */
    private @Nullable Point original;

    private @Nullable Point revisited;

    ScoreFunction(WorkingModel model, Equations equations, Trace trace, Approximation method, int firstFree) {
        this(model, equations, trace, method.name(), method.startsFrom().isPresent(), firstFree, true);
    }

    /** Takes the model's plain likelihood, which belongs to no method. */
    ScoreFunction(WorkingModel model, Trace trace) {
        this(model, model.plainLikelihood(), trace, "", false, 0, true);
    }

    /** Returns the plain likelihood with the fixed effects held. */
    static ScoreFunction givenFixed(WorkingModel model, Trace trace) {
        return new ScoreFunction(model, model.plainLikelihood(), trace, "", false, model.layout.fixed, true);
    }

    private ScoreFunction(
            WorkingModel model,
            Equations equations,
            Trace trace,
            String method,
            boolean refines,
            int firstFree,
            boolean atLimit) {
        this.model = model;
        this.equations = equations;
        this.trace = trace;
        this.method = method;
        this.refines = refines;
        this.firstFree = firstFree;
        this.atLimit = atLimit;
        layout = model.layout;
    }

    /**
     * Returns the function that leaves every parameter where it is put. A linear method would move β to its maximum.
     */
    ScoreFunction unconstrained() {
        return new ScoreFunction(
                model, layout.isLinear() ? model.plainLikelihood() : equations, trace, method, refines, 0, false);
    }

    /** Returns the point, or null where the model cannot be evaluated. The mode is sought from a nearby point's. */
    @Nullable
    Point attempt(double[] parameters, @Nullable Point near) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        trace.countEvaluation();
        try {
            long start = System.nanoTime();
            Point point = model.evaluate(equations, atLimit ? model.problem.atLimit(parameters) : parameters, near);
            if (!method.isEmpty() && atLimit) {
                TimeEstimate.after(
                                ++evaluations,
                                (System.nanoTime() - start) / 1e9,
                                TimeEstimate.evaluations(layout, !Uncertainty.isAveraged(model)))
                        .ifPresent(trace.listener::notice);
            }
            return point;
        } catch (InfeasibleException e) {
            fault = e;
            return null;
        }
    }

    /** Returns the point, or throws with the reason that there is none. */
    Point at(double[] parameters, @Nullable Point near) {
        Point point = attempt(parameters, near);
        if (point == null) {
            throw Objects.requireNonNull(fault);
        }
        return point;
    }

    /** Brings the model back to a point, unless it stands there. */
    public Point revisit(Point point) {
        if (model.standsAt(point)) {
            return point;
        }
        if (revisited == null || !model.standsAt(revisited) || !point.equals(original)) {
            revisited = at(point.parameters, point);
            original = point;
        }
        return revisited;
    }

    /** Returns the last reason for which an evaluation failed, if any did. */
    Optional<InfeasibleException> lastFault() {
        return Optional.ofNullable(fault);
    }
}
