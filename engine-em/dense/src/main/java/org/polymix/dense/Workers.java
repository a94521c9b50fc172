package org.polymix.dense;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one fit. Helpers are daemons that start on first use, and spin briefly before they sleep, so that a
 * quick succession of short loops does not pay for waking them.
 */
public final class Workers implements AutoCloseable {
    private static final long SPIN_NANOS = 50_000;

    private final Helper[] helpers;
    private final AtomicBoolean busy = new AtomicBoolean();
    private int started;
    private volatile @Nullable Job current;
    private volatile boolean closed;

    /** The body of a parallel loop. */
    @FunctionalInterface
    public interface Task {
        /**
         * Runs one step of the loop.
         *
         * @param index the step
         * @param worker the thread that runs it, from 0 to {@code threads() - 1}, for choosing scratch space
         */
        void run(int index, int worker);
    }

    /** Prepares the given number of threads, of which the caller's is one. */
    public Workers(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("The number of threads must be at least 1, not " + threads);
        }
        helpers = new Helper[threads - 1];
    }

    /** Returns the number of threads, counting the caller's. */
    public int threads() {
        return helpers.length + 1;
    }

    /**
     * Runs steps 0 to {@code tasks - 1} and waits for them. Steps start in ascending order, so one may wait for an
     * earlier one. The first failure stops further steps from starting and is rethrown here. A call from inside a step
     * runs on that step's thread, under its worker number.
     *
     * @throws CancellationException if the calling thread is interrupted; its flag stays set
     */
    public void run(int tasks, Task task) {
        checkInterrupt();
        if (tasks <= 1 || helpers.length == 0 || closed || !busy.compareAndSet(false, true)) {
            runInline(tasks, task);
            return;
        }
        Job job = new Job(tasks, task);
        try {
            current = job;
            wake(Math.min(helpers.length, tasks - 1));
            job.work(0);
        } finally {
            job.finish();
            current = null;
            busy.set(false);
        }
        job.rethrow();
        checkInterrupt();
    }

    /** Lets the helper threads end. Later loops run on the caller's thread. */
    @Override
    public void close() {
        closed = true;
        for (Helper helper : helpers) {
            LockSupport.unpark(helper);
        }
    }

    /** Tells whether a loop started now would have more than one thread. */
    boolean canShare() {
        return helpers.length > 0 && !busy.get();
    }

    private void runInline(int tasks, Task task) {
        int worker = Thread.currentThread() instanceof Helper helper ? helper.numberIn(this) : 0;
        for (int index = 0; index < tasks; index++) {
            task.run(index, worker);
            checkInterrupt();
        }
    }

    private void wake(int count) {
        for (; started < count; started++) {
            helpers[started] = new Helper(started + 1);
            helpers[started].start();
        }
        for (int i = 0; i < count; i++) {
            if (helpers[i].asleep) {
                LockSupport.unpark(helpers[i]);
            }
        }
    }

    /** Throws a {@link CancellationException} if the calling thread is interrupted. */
    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The thread was interrupted");
        }
    }

    private static final class Job {
        private final int tasks;
        private final Task task;
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger active = new AtomicInteger();
        private volatile @Nullable Throwable failure;

        Job(int tasks, Task task) {
            this.tasks = tasks;
            this.task = task;
        }

        boolean hasWork() {
            return next.get() < tasks;
        }

        void work(int worker) {
            active.incrementAndGet();
            try {
                for (int index = next.getAndIncrement(); index < tasks; index = next.getAndIncrement()) {
                    task.run(index, worker);
                    checkInterrupt();
                }
            } catch (Throwable thrown) {
                fail(thrown);
            } finally {
                if (active.decrementAndGet() == 0 && worker != 0) {
                    LockSupport.unpark(caller);
                }
            }
        }

        private synchronized void fail(Throwable thrown) {
            next.set(tasks);
            if (failure == null) {
                failure = thrown;
            }
        }

        /** Waits for the steps in progress, even when interrupted: they write to the caller's arrays. */
        void finish() {
            next.set(tasks);
            long start = System.nanoTime();
            while (active.get() > 0) {
                if (System.nanoTime() - start < SPIN_NANOS) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.park(this);
                }
            }
        }

        void rethrow() {
            Throwable thrown = failure;
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown != null) {
                throw new IllegalStateException(thrown);
            }
        }
    }

    private final class Helper extends Thread {
        private final int number;
        private volatile boolean asleep;

        Helper(int number) {
            super("polymix-worker-".concat(Integer.toString(number)));
            this.number = number;
            setDaemon(true);
        }

        int numberIn(Workers workers) {
            return workers.equals(Workers.this) ? number : 0;
        }

        @Override
        public void run() {
            long idleSince = System.nanoTime();
            while (!closed) {
                if (help()) {
                    idleSince = System.nanoTime();
                } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
                    Thread.onSpinWait();
                } else {
                    doze();
                    idleSince = System.nanoTime();
                }
            }
        }

        private boolean help() {
            Job job = current;
            if (job == null || !job.hasWork()) {
                return false;
            }
            job.work(number);
            return true;
        }

        private void doze() {
            Thread.interrupted(); // A flag left by a step would keep the thread from sleeping.
            asleep = true;
            Job job = current;
            if (!closed && (job == null || !job.hasWork())) {
                LockSupport.park(this);
            }
            asleep = false;
        }
    }
}
