package org.polymix.engine.precision;

import java.util.Locale;
import org.polymix.api.ModelTooLargeException;
import org.polymix.api.fit.ProgressListener;
import org.polymix.engine.problem.Memory;

/** Weighs the memory and the work of a fit before it starts. */
public final class Costs {
    /** The operations in one evaluation above which the user is told: a few seconds on two cores. */
    private static final double LONG_RUN = 2e11;

    private Costs() {}

    public static void checkFactor(PrecisionPlan plan, ProgressListener listener) {
        String wayOut = "Fewer crossed levels, components or fixed effects would need less.";
        if (!plan.isStorable()) {
            throw new ModelTooLargeException(String.format(
                    Locale.ROOT,
                    "The factor of this model needs up to %,.0f GB of memory, and cannot be stored: the process has"
                        + " %.2f GB (set by -Xmx, in POLYMIX_OPTS for the command line), and no factor may exceed 32"
                        + " GB. %s",
                    plan.bytes() / (1 << 30),
                    Runtime.getRuntime().maxMemory() / (double) (1 << 30),
                    wayOut));
        }
        check(plan, listener, plan.bytes(), plan.factorOperations() * 3, wayOut);
    }

    public static void check(
            PrecisionPlan plan, ProgressListener listener, double bytes, double operations, String wayOut) {
        Memory.require(bytes, "This fit", wayOut);
        if (operations > LONG_RUN) {
            listener.notice(String.format(
                    Locale.ROOT,
                    "This is a long fit: each evaluation takes %,.0f billion operations, in %.1f GB. %s",
                    operations / 1e9,
                    bytes / (1 << 30),
                    wayOut));
        }
    }
}
