package org.polymix.engine.solve;

import java.util.Optional;
import org.polymix.engine.problem.Layout;

/** Says how long a search will take, if that is long, from the time of its first evaluations on this machine. */
final class TimeEstimate {
    private static final double WORTH_TELLING = 20;

    /** The first evaluation also finds the mode from afar and waits for the compiler, so the second is timed. */
    private static final int TIMED = 2;

    private TimeEstimate() {}

    /** Returns about how many evaluations a search and its standard errors take. */
    static int evaluations(Layout layout, boolean differenced) {
        int steps = layout.isLinear() ? 6 : 10 + layout.size - layout.fixed;
        return steps + (!differenced ? 0 : layout.isLinear() ? layout.size - layout.fixed : layout.size);
    }

    /** Returns the notice that is due after so many evaluations, of which the last took some seconds. */
    static Optional<String> after(int evaluations, double seconds, int expected) {
        double left = seconds * expected;
        if (evaluations != TIMED || left < WORTH_TELLING) {
            return Optional.empty();
        }
        return Optional.of("This fit will take about "
                + (left < 100
                        ? Math.round(left / 10) * 10 + " more seconds."
                        : Math.round(left / 60) + " more minutes."));
    }
}
