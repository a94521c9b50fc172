package org.polymix.engine.problem;

import java.util.Locale;
import org.polymix.api.ModelTooLargeException;

/** Refuses work that cannot fit, before its memory is claimed. */
public final class Memory {
    private static final double GIGABYTE = 1 << 30;

    private Memory() {}

    /** Throws if the heap cannot take so many more bytes. */
    public static void require(double bytes, String what, String wayOut) {
        if (bytes <= free()) {
            return;
        }
        // Garbage counts as used, so only a collection tells what is really free.
        System.gc();
        if (bytes > free()) {
            double heap = Runtime.getRuntime().maxMemory();
            throw new ModelTooLargeException(String.format(
                    Locale.ROOT,
                    "%s needs about %.2f GB of memory, and the process has %.2f GB free. Give Java more, as with"
                            + " -Xmx%.0fg (in POLYMIX_OPTS, for the command line). %s",
                    what,
                    bytes / GIGABYTE,
                    free() / GIGABYTE,
                    Math.ceil(1.5 * (bytes + heap - free()) / GIGABYTE),
                    wayOut));
        }
    }

    /** Returns a count as an array length, or throws if no array is that long. */
    public static int index(long count, String what) {
        if (count > Integer.MAX_VALUE - 16) {
            throw new ModelTooLargeException("The model needs " + count + " entries for its " + what
                    + ", over the limit of 2 billion. Use fewer effects or components.");
        }
        return (int) count;
    }

    private static double free() {
        Runtime runtime = Runtime.getRuntime();
        return (double) runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    }
}
