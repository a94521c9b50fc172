package org.polymix.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a command shows of its work on standard error. A thread watches it, and prints a line whenever the command has
 * shown nothing for long, so that no phase has to give a sign of life itself.
 */
final class Status {
    static final String ERASE_LINE = "\r\033[K";

    private static final int QUIET_SECONDS = 20;

    /** Long work waits a tenth of its age between lines, up to this many times the first wait. */
    private static final int LONGEST_WAIT = 15;

    private final PrintWriter err;
    private final LongSupplier nanos;
    private final long quiet = TimeUnit.SECONDS.toNanos(Integer.getInteger("polymix.quiet", QUIET_SECONDS));
    private @Nullable Thread watcher;
    private Supplier<String> work = () -> "";
    private long startedAt;
    private long shownAt;
    private boolean drawn;
    private volatile boolean writing;

    Status(PrintWriter err, LongSupplier nanos) {
        this.err = err;
        this.nanos = nanos;
    }

    /** Begins to watch a command. */
    synchronized void start() {
        startedAt = nanos.getAsLong();
        shownAt = startedAt;
        work = () -> "";
        watcher = new Thread(this::watch, "polymix-status");
        watcher.setDaemon(true);
        watcher.start();
    }

    /** Ends the watch. Nothing more is printed unasked. */
    synchronized void stop() {
        LockSupport.unpark(watcher);
        watcher = null;
    }

    /** Says what the command is doing, which is worded only if it is shown. */
    synchronized void doing(Supplier<String> description) {
        work = description;
    }

    /** Draws over the last line of a terminal. */
    synchronized void draw(String line) {
        err.append(ERASE_LINE).append(line).flush();
        shownAt = nanos.getAsLong();
        drawn = true;
    }

    /** Erases what was drawn, so that the next output starts on a clean line. */
    synchronized void erase() {
        if (drawn) {
            err.append(ERASE_LINE).flush();
            drawn = false;
        }
    }

    /** Prints a line that stays. */
    synchronized void print(String line) {
        erase();
        err.println(line);
        shownAt = nanos.getAsLong();
    }

    /** Gives a sign of life if one is due. */
    synchronized void check() {
        long now = nanos.getAsLong();
        long age = now - startedAt;
        long wait = Math.max(quiet, Math.min(age / 10, LONGEST_WAIT * quiet));
        if (watcher != null && quiet > 0 && !writing && now - shownAt >= wait) {
            String description = work.get();
            print("Still working after " + TimeUnit.NANOSECONDS.toSeconds(age) + " s"
                    + (description.isEmpty() ? "" : " (" + description + ")") + ".");
        }
    }

    /** Returns the standard output, for which waiting is not work: its reader may be a person at a pager. */
    Writer excusing(Writer out) {
        return new Writer() {
            @Override
            public void write(char[] text, int from, int length) throws IOException {
                writing = true;
                out.write(text, from, length);
                writing = false;
            }

            @Override
            public void flush() throws IOException {
                writing = true;
                out.flush();
                writing = false;
            }

            @Override
            public void close() throws IOException {
                out.close();
            }
        };
    }

    private synchronized boolean isWatcher() {
        return Thread.currentThread().equals(watcher);
    }

    private void watch() {
        while (isWatcher()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(250));
            try {
                check();
            } catch (OutOfMemoryError e) {
                // The command meets the full heap too, and it is the one to say so.
                return;
            }
        }
    }
}
