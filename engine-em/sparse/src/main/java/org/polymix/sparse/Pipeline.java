package org.polymix.sparse;

import org.polymix.dense.Workers;

/** Runs a schedule up or down the tree, and lets a supernode wait for one that it depends on. */
final class Pipeline implements Workers.Task {
    private static final int SPINS = 2_000;

    private final Schedule schedule;
    private final Flag[] flags;
    private final Step step;
    private final boolean upwards;
    private volatile boolean failed;

    /** The work on one supernode. */
    interface Step {
        void visit(int supernode, int worker);
    }

    Pipeline(Schedule schedule, boolean upwards, Step step) {
        this.schedule = schedule;
        this.upwards = upwards;
        this.step = step;
        flags = new Flag[schedule.from.length];
        for (int task = 0; task < flags.length; task++) {
            flags[task] = new Flag();
        }
    }

    void runOn(Workers workers) {
        failed = false;
        for (Flag flag : flags) {
            flag.done = false;
        }
        workers.run(flags.length, this);
    }

    @Override
    public void run(int index, int worker) {
        int task = upwards ? index : flags.length - 1 - index;
        int from = schedule.from[task];
        int to = schedule.to[task];
        boolean finished = false;
        try {
            for (int i = 0; i < to - from && !failed; i++) {
                step.visit(upwards ? from + i : to - 1 - i, worker);
            }
            finished = true;
        } finally {
            if (!finished) {
                failed = true;
            }
            flags[task].done = true;
        }
    }

    /** Waits until the needed supernode is finished. Returns false if the run has failed, and the wait is futile. */
    boolean await(int needed, int waiting) {
        int task = schedule.taskOf[needed];
        if (task == schedule.taskOf[waiting]) {
            return true;
        }
        if (!flags[task].done) {
            spin(flags[task]);
        }
        return !failed;
    }

    @SuppressWarnings("ThreadPriorityCheck") // Waits are short; yielding helps only when threads outnumber cores.
    private static void spin(Flag flag) {
        for (long spins = 0; !flag.done; spins++) {
            if (spins < SPINS) {
                Thread.onSpinWait();
            } else {
                Thread.yield();
            }
        }
    }

    private static final class Flag {
        private volatile boolean done;
    }
}
