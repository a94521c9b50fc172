package org.polymix.engine.assembly;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;

/** The version of this build. */
public final class Release {
    public static final String VERSION = read();

    private Release() {}

    private static String read() {
        try (InputStream in = Objects.requireNonNull(Release.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Tells whether a version is later in its first two numbers, which are those that add to the API. */
    static boolean isOlderThan(String version) {
        return Arrays.compare(numbers(VERSION), numbers(version)) < 0;
    }

    private static int[] numbers(String version) {
        return Arrays.copyOf(
                Pattern.compile("\\d{1,9}")
                        .matcher(version)
                        .results()
                        .mapToInt(number -> Integer.parseInt(number.group()))
                        .toArray(),
                2);
    }
}
