package org.polymix.inference.saving;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.PolymixException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Modifier;
import org.polymix.api.spi.Plugin;
import org.polymix.api.spi.Relation;

/** Which plug-ins made a fit, so that others of the same names are never taken for them in silence.
 * @param versions the version of Polymix, and the jar of each plug-in under its kind and name
 * @param classes the class of each plug-in, or that it was built in; a file of release 0.1.0 has none */
public record Provenance(Map<String, String> versions, Map<String, String> classes) {
    private static final String RELEASE = "polymix";
    private static final String BUILT_IN = "built-in";
    private static final String METHOD = "method";
    private static final Map<String, Class<? extends Plugin>> POINTS = Map.of(
            METHOD,
            Approximation.class,
            "family",
            Family.class,
            "modifier",
            Modifier.class,
            "relation",
            Relation.class,
            "structure",
            CovarianceStructure.class);

    static Provenance of(Engine engine, Fit fit) {
        List<String> keys = new ArrayList<>(List.of(METHOD + " " + fit.method()));
        for (ResponseFit response : fit.responses()) {
            keys.add("family " + response.family());
            response.modifications().modifiers().forEach(name -> keys.add("modifier " + name));
        }
        fit.blocks().stream()
                .map(block -> "structure " + block.structure())
                .sorted()
                .forEach(keys::add);
        fit.blocks().forEach(block -> block.relation().ifPresent(name -> keys.add("relation " + name)));
        Map<String, String> versions = new LinkedHashMap<>(Map.of(RELEASE, engine.version()));
        Map<String, String> classes = new LinkedHashMap<>();
        for (String key : keys) {
            find(engine, key).ifPresent(plugin -> {
                versions.put(key, engine.origin(plugin));
                classes.put(key, identity(engine, plugin));
            });
        }
        return new Provenance(Collections.unmodifiableMap(versions), classes);
    }

    /** Returns a warning for each plug-in that is probably the one that made the fit, but not surely.
     * @param method whether the method matters
     * @throws InvalidInputException if one is another */
    public List<String> check(Engine engine, boolean method) {
        List<String> warnings = new ArrayList<>();
        versions.forEach((key, jar) -> find(engine, key)
                .filter(plugin -> method || !key.startsWith(METHOD))
                .flatMap(plugin -> compare(key, jar, identity(engine, plugin), engine.origin(plugin)))
                .ifPresent(warnings::add));
        return warnings;
    }

    private Optional<String> compare(String key, String jar, String identity, String present) {
        String before = classes.getOrDefault(key, isShipped(jar) ? BUILT_IN : "");
        boolean builtIn = identity.equals(BUILT_IN);
        boolean alike = before.isEmpty() || before.equals(identity);
        if (alike && (jar.equals(present) || before.equals(BUILT_IN))) {
            return Optional.empty();
        }
        String found =
                "The fit was made with the " + key + (before.equals(BUILT_IN) ? " that is built in" : " of " + jar)
                        + ", and the one here is " + (builtIn ? "built in" : "from " + present);
        // A jar that held the method too may have been a whole application, with the built-in plug-ins inside it.
        if (alike && (!builtIn || Set.copyOf(versions.values()).size() == 2)) {
            return Optional.of(found + ". If that is not the same plug-in, these results are wrong: put " + jar
                    + " back, or fit and save again.");
        }
        throw new InvalidInputException(found + ", which is another plug-in of the same name. "
                + (builtIn
                        ? "Put " + jar + " in the plug-in folder"
                        : "Take " + present + " out of the plug-in folder"
                                + (before.equals(BUILT_IN) ? "" : " and put the original there"))
                + ", or fit and save again.");
    }

    private boolean isShipped(String jar) {
        return jar.matches("polymix-(family|structure|approximation)-.*")
                && jar.endsWith("-" + versions.get(RELEASE) + ".jar");
    }

    private static String identity(Engine engine, Plugin plugin) {
        Class<?> type = plugin.getClass();
        return type.getName().startsWith("org.polymix.")
                        && Objects.equals(
                                type.getClassLoader(), engine.getClass().getClassLoader())
                ? BUILT_IN
                : type.getName();
    }

    /** A plug-in that is absent or ambiguous is refused where it is needed, and may not be needed. */
    private static Optional<Plugin> find(Engine engine, String key) {
        String[] words = key.split(" ", 2);
        Class<? extends Plugin> point = POINTS.get(words[0]);
        try {
            return point == null || words.length < 2 ? Optional.empty() : Optional.of(engine.plugin(point, words[1]));
        } catch (PolymixException absent) {
            return Optional.empty();
        }
    }
}
