package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.polymix.api.Engine;
import org.polymix.api.spi.Family;
import org.polymix.inference.saving.Provenance;

class ProvenanceTest {
    private static final String KEY = "family poisson";

    /** A user's family that has taken the name of a built-in one. */
    private static Engine withDropIn(String jar) {
        Family family = (Family) Proxy.newProxyInstance(
                Family.class.getClassLoader(), new Class<?>[] {Family.class}, (proxy, method, arguments) -> "poisson");
        return (Engine) Proxy.newProxyInstance(
                Engine.class.getClassLoader(),
                new Class<?>[] {Engine.class},
                (proxy, method, arguments) -> method.getName().equals("origin") ? jar : family);
    }

    private static Provenance old(String jar) {
        return new Provenance(
                Map.of("polymix", "0.1.0", "method laplace", "polymix-approximation-laplace-0.1.0.jar", KEY, jar),
                Map.of());
    }

    @Test
    void aBuiltInIsTheSameInEveryReleaseAndIsNoDropIn() {
        Provenance shipped = old("polymix-family-poisson-0.1.0.jar");
        assertThat(shipped.check(Examples.ENGINE, true)).isEmpty();
        assertThatThrownBy(() -> shipped.check(withDropIn("mine.jar"), false))
                .hasMessageContaining("Take mine.jar out");
        assertThatThrownBy(() -> old("mine.jar").check(Examples.ENGINE, false)).hasMessageContaining("Put mine.jar in");
    }

    @Test
    void aRenamedJarWarnsAndAnotherClassIsRefused() {
        assertThat(old("mine.jar").check(withDropIn("mine.jar"), false)).isEmpty();
        assertThat(old("mine.jar").check(withDropIn("mine-2.jar"), false))
                .singleElement()
                .asString()
                .contains("mine.jar", "mine-2.jar");
        Provenance other = new Provenance(Map.of(KEY, "mine.jar"), Map.of(KEY, "mine.Counts"));
        assertThatThrownBy(() -> other.check(withDropIn("mine.jar"), false))
                .hasMessageContaining("another plug-in of the same name");
    }

    @Test
    void predictionAndSimulationBothCheck() {
        String text = Examples.text(Examples.saved(Examples.WINE, "response ~ temp", "poisson"));
        SavedFit saved = SavedFit.parse(text.replace(KEY + "\": \"built-in", KEY + "\": \"mine.Counts"), "f");
        assertThatThrownBy(() -> Examples.predict(saved, Examples.WINE)).hasMessageContaining("another plug-in");
        assertThatThrownBy(() -> saved.restate(Examples.ENGINE, List.of(Examples.WINE)))
                .hasMessageContaining("another plug-in");
    }
}
