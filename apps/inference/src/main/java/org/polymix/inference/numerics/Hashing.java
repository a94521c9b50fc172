package org.polymix.inference.numerics;

import java.util.SplittableRandom;

/** The hash behind the seeds of replicates and the digests of saved fits, so it must never change. */
public final class Hashing {
    private Hashing() {}

    public static long mix(long state, long number) {
        return new SplittableRandom(new SplittableRandom(state).nextLong() + number).nextLong();
    }
}
