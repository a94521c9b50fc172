package org.polymix.api.spi;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Fit;

/**
 * A way to deal with the integral over the random effects. It supplies estimating equations, computed from what the
 * engine lends it in a {@link Workspace}. The engine solves them and derives the standard errors.
 */
public interface Approximation extends Plugin {
    /**
     * Returns the equations for one fit. They may keep state, as they are used by one thread at a time. The engine asks
     * for them only through the default {@link #estimate}, so a method that overrides that may have none to give.
     */
    Equations equations(Workspace workspace);

    /** Returns why this method cannot do the task, as a clause such as "it needs normal responses", if it cannot. */
    default Optional<String> declines(Task task) {
        return Optional.empty();
    }

    /** Returns the criteria on offer, the default first. */
    default List<Criterion> criteria() {
        return List.of(Criterion.ML);
    }

    /** Returns the names of the settings that it reads, which a user gives as {@code --set NAME=VALUE}. */
    default Set<String> settings() {
        return Set.of();
    }

    /** When the user names no method, the engine takes the one of highest priority that does not decline. */
    default int priority() {
        return 0;
    }

    /**
     * Tells whether the method works with {@link Algebra#ITERATIVE}. Solves are then as good as exact, but the
     * variances and the log-determinant are estimates. They are smooth in the parameters, and right on average.
     */
    default boolean takesEstimatedVariances() {
        return false;
    }

    /**
     * Tells whether the method works with related levels, for which u has the precision Q in place of I. It does if it
     * uses u only through the workspace's modes, solves and scores.
     */
    default boolean takesRelatedLevels() {
        return false;
    }

    /** Names a cheaper method whose solution is the start. It is skipped if it is absent or declines. */
    default Optional<String> startsFrom() {
        return Optional.empty();
    }

    /**
     * Returns the family to work with in place of a response's own, as a pseudo-likelihood does. Its parameters must
     * begin with those of the family that it replaces.
     */
    default Family workingFamily(Family family, Task task) {
        return family;
    }

    /** Runs the outer loop. The default solves the equations once. */
    default Solution estimate(Workspace workspace, Solver solver) {
        return solver.solve(equations(workspace), solver.start());
    }

    /** Looks over the finished fit, and says what the user should know about it. */
    default void review(Task task, Fit fit, Remarks remarks) {}
}
