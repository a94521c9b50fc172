package org.polymix.inference;

import java.util.List;
import java.util.function.BiConsumer;
import org.polymix.inference.simulation.Threads;

/** Numbered pieces of work that need nothing of each other, so they may run in any order, on any thread or machine. */
public interface Replicates {
    /** Returns the number of pieces. */
    int count();

    /** Does one piece, numbered from 0, and returns its result as one line of text. It fits on the calling thread. */
    String run(int index);

    /** Runs pieces somewhere, and hands over each result once. */
    @FunctionalInterface
    interface Runner {
        /** Runs the pieces with these numbers. The receiver is called for one result at a time. */
        void run(Replicates work, List<Integer> indices, BiConsumer<Integer, String> receiver);
    }

    /** Returns the runner that uses threads of this process. Interrupting the caller cancels the work. */
    static Runner onThreads(int threads) {
        return (work, indices, receiver) -> Threads.run(threads, indices, work::run, receiver);
    }
}
