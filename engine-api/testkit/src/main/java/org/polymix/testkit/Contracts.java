package org.polymix.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.polymix.api.spi.Plugin;
import org.polymix.checks.Check;

/** What the contracts of all extension points share. */
final class Contracts {
    private Contracts() {}

    static Stream<DynamicTest> asTests(Stream<Check> checks) {
        return checks.map(check -> dynamicTest(check.name(), () -> check.fault().ifPresent(Assertions::fail)));
    }

    static <T extends Plugin> void assertRegistered(Class<T> point, T plugin) {
        assertFalse(plugin.name().isBlank(), "The plug-in has no name.");
        long found = ServiceLoader.load(point).stream()
                .filter(provider -> isBuiltIn(provider.type()) == isBuiltIn(plugin.getClass()))
                .filter(provider -> provider.get().name().equals(plugin.name()))
                .count();
        assertEquals(1, found, "Providers named '" + plugin.name() + "' in META-INF/services/" + point.getName());
    }

    /** A drop-in may have the name of a built-in plug-in, and takes its place. */
    private static boolean isBuiltIn(Class<?> type) {
        return type.getName().startsWith("org.polymix.");
    }
}
