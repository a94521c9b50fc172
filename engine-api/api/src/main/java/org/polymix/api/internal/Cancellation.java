package org.polymix.api.internal;

import org.polymix.api.FitCancelledException;

/** Lets a long loop end when its thread is interrupted. */
public final class Cancellation {
    private Cancellation() {}

    /** Throws if the thread is interrupted, and leaves its flag set. It costs about as much as reading a field. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new FitCancelledException();
        }
    }
}
