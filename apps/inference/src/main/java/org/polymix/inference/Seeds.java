package org.polymix.inference;

import java.util.Random;
import java.util.random.RandomGenerator;
import org.polymix.inference.numerics.Hashing;

/** Random numbers for each replicate, which depend on the seed and the replicate's number alone. */
public final class Seeds {
    private Seeds() {}

    /** Returns a seed for a numbered part of some work. Near inputs give unrelated results. */
    public static long mix(long seed, long number) {
        return Hashing.mix(seed, number);
    }

    /** Returns the generator of one replicate. Its algorithms are fixed by Java's specification. */
    public static RandomGenerator generator(long seed, int replicate) {
        return new Random(mix(seed, replicate));
    }
}
