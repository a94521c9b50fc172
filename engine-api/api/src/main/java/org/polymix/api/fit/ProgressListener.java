package org.polymix.api.fit;

/** Hears how a fit is going. It is called on the thread that asked for the fit. */
public interface ProgressListener {
    /** Is called after each step. */
    void iteration(Iteration iteration);

    /** Is called as a task of known length advances, such as the standard errors or a bootstrap. */
    default void progress(String task, int done, int total) {}

    /** Is called with what the user should hear at once, such as the cost of a long run. */
    default void notice(String text) {}
}
