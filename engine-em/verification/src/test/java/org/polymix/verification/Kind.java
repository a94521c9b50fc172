package org.polymix.verification;

import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;

/** The kinds of data in the sweep. A model depends on its kind and number alone, so a new kind changes no other. */
enum Kind {
    ORDINARY(0, Kind::ordinary),
    SEPARATED(1, Separated::draw),
    PEAKED(2, Peaked::draw),
    DISPERSED(3, Dispersed::draw),
    RESCALED(4, Rescaled::draw),
    MODIFIED(5, Modified::draw),
    LIMITED(6, Limited::draw);

    private final long stream;

    @SuppressWarnings("ImmutableEnumChecker") // References to static methods hold no state.
    private final Function<Random, Trial> source;

    Kind(long stream, Function<Random, Trial> source) {
        this.stream = stream;
        this.source = source;
    }

    private static Trial ordinary(Random random) {
        RandomModel model = RandomModel.draw(random);
        return () -> model;
    }

    /** Returns the name of one model, such as {@code separated-17}. */
    String seed(int number) {
        return name().toLowerCase(Locale.ROOT) + "-" + number;
    }

    static Trial trial(String seed) {
        int dash = seed.lastIndexOf('-');
        Kind kind = valueOf(seed.substring(0, dash).toUpperCase(Locale.ROOT));
        long number = Long.parseLong(seed.substring(dash + 1));
        return kind.source.apply(new Random(new SplittableRandom((kind.stream << 32) + number).nextLong()));
    }
}
