package org.polymix.cli;

import java.util.function.UnaryOperator;
import org.polymix.api.fit.Iteration;
import org.polymix.api.fit.ProgressListener;
import org.polymix.files.Digits;
import org.polymix.files.options.Option;

/** Shows how a fit is going: on a terminal as one line that is redrawn, or with {@code --trace} as a line a step. */
final class Progress implements ProgressListener, AutoCloseable {
    static final Option TRACE = Option.flag("trace", "List every step on standard error.");

    private static final int BAR = 24;
    private static final long REDRAW_NANOS = 100_000_000;

    private final Status status;
    private final boolean terminal;
    private final UnaryOperator<String> spelling;
    private final boolean trace;
    private final long start = System.nanoTime();
    private long drawnAt = start - REDRAW_NANOS;

    Progress(Session session, boolean trace) {
        status = session.status();
        terminal = session.terminal();
        spelling = session::spell;
        this.trace = trace;
        status.doing(() -> "setting up");
    }

    @Override
    public void iteration(Iteration iteration) {
        status.doing(() -> describe(iteration));
        if (trace) {
            status.print(describe(iteration) + ", " + iteration.step() + elapsed());
        } else if (isDue()) {
            draw(describe(iteration));
        }
    }

    @Override
    public void progress(String task, int done, int total) {
        status.doing(() -> task + ": " + done + " of " + total);
        if (isDue()) {
            int filled = (int) ((long) BAR * done / Math.max(1, total));
            draw(task + ": [" + "#".repeat(filled) + " ".repeat(BAR - filled) + "] " + done + " of " + total);
        }
    }

    @Override
    public void notice(String text) {
        status.print(spelling.apply(text));
    }

    /** Erases the line, so that the result or an error starts on a clean one. */
    @Override
    public void close() {
        status.erase();
        status.doing(() -> "preparing the results");
    }

    private static String describe(Iteration iteration) {
        return iteration.method() + " step " + iteration.number() + ": logLik " + Digits.fixed(iteration.logLik(), 4)
                + ", distance " + Digits.scientific(iteration.distance(), 1);
    }

    private String elapsed() {
        return " (" + Digits.fixed((System.nanoTime() - start) / 1e9, 2) + " s)";
    }

    private boolean isDue() {
        return terminal && System.nanoTime() - drawnAt >= REDRAW_NANOS;
    }

    private void draw(String line) {
        status.draw(line + elapsed());
        drawnAt = System.nanoTime();
    }
}
