package org.polymix.engine.work;

import java.util.Locale;
import org.polymix.api.fit.ProgressListener;
import org.polymix.engine.problem.Memory;
import org.polymix.engine.problem.Problem;

/** Weighs the memory and the work of a fit before it starts. */
final class Costs {
    /** The operations in one evaluation above which the user is told: a few seconds on two cores. */
    private static final double LONG_RUN = 1e11;

    private Costs() {}

    static void checkFactor(Problem problem, ProgressListener listener) {
        check(
                problem,
                listener,
                problem.workspaceBytes(),
                problem.factorOperations() * 3,
                "Or fit fewer crossed levels, components or fixed effects.");
    }

    static void check(Problem problem, ProgressListener listener, double bytes, double operations, String wayOut) {
        Memory.require(bytes, "This fit", wayOut);
        if (operations > LONG_RUN) {
            listener.notice(String.format(
                    Locale.ROOT,
                    "This is a long fit: about %d evaluations of %,.0f billion operations each, in %.1f GB. %s",
                    10 + problem.layout.size,
                    operations / 1e9,
                    bytes / (1 << 30),
                    wayOut));
        }
    }
}
