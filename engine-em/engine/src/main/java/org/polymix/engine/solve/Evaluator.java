package org.polymix.engine.solve;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.polymix.api.spi.Equations;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.work.FitWorkspace;
import org.polymix.engine.work.Prediction;
import org.polymix.engine.work.ScoreSum;

/** Evaluates one method's equations on one workspace, and knows which point the workspace stands at. */
public final class Evaluator {
    public final FitWorkspace workspace;
    public final Layout layout;
    public final Equations equations;
    final Journal journal;
    final String method;

    /** The first parameter that is solved for. Those before it are held. */
    final int firstFree;

    private boolean atLimit = true;
    private @Nullable Point current;
    private @Nullable ScoreSum sum;
    private @Nullable InfeasibleException fault;

    Evaluator(FitWorkspace workspace, Equations equations, Journal journal, String method, int firstFree) {
        this.workspace = workspace;
        this.equations = equations;
        this.journal = journal;
        this.method = method;
        this.firstFree = firstFree;
        layout = workspace.problem().layout;
    }

    /** Returns the point, or null where the model cannot be evaluated. The mode is sought from a nearby point's. */
    @Nullable
    Point attempt(double[] parameters, @Nullable Point near) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        journal.countEvaluation();
        current = null;
        try {
            if (near != null) {
                workspace.startModeAt(near.mode);
            }
            workspace.setParameters(atLimit ? workspace.problem().atLimit(parameters) : parameters);
            sum = (ScoreSum) equations.evaluate();
            current = new Point(workspace, sum);
        } catch (InfeasibleException e) {
            fault = e;
        }
        return current;
    }

    /** Returns the point, or throws with the reason that there is none. */
    Point at(double[] parameters, @Nullable Point near) {
        Point point = attempt(parameters, near);
        if (point == null) {
            throw Objects.requireNonNull(fault);
        }
        return point;
    }

    /** Brings the workspace back to a point, unless it stands there. */
    Point revisit(Point point) {
        return point.equals(current) ? point : at(point.parameters, point);
    }

    /** Returns the predicted effects at a point. */
    public Prediction predict(Point point) {
        revisit(point);
        return workspace.predict(Objects.requireNonNull(sum));
    }

    /** Lets the parameters come back from the limit of a separation, as a profile needs. */
    void leaveLimit() {
        atLimit = false;
    }

    /** Notes that something else has used the workspace. */
    void release() {
        current = null;
    }

    /** Returns the last reason for which an evaluation failed, if any did. */
    Optional<InfeasibleException> lastFault() {
        return Optional.ofNullable(fault);
    }
}
