package org.polymix.api.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a response's distribution departs from its plain family. Immutable. */
public final class Modifications {
    /** The plain family. */
    public static final Modifications NONE = new Modifications(null, List.of(), List.of(), Map.of());

    private final @Nullable String link;
    private final List<String> modifiers;
    private final List<String> regressed;
    private final Map<String, String> settings;

    private Modifications(
            @Nullable String link, List<String> modifiers, List<String> regressed, Map<String, String> settings) {
        this.settings = Collections.unmodifiableMap(new TreeMap<>(settings));
        this.link = link;
        this.modifiers = List.copyOf(modifiers);
        this.regressed = List.copyOf(regressed);
        Checks.distinct("modifier", modifiers);
        Checks.distinct("model for the parameter", regressed);
    }

    /** Returns these with another link than the family's own. */
    public Modifications withLink(String name) {
        return new Modifications(name, modifiers, regressed, settings);
    }

    /** Returns these with a further modifier, by the name of its plug-in. It applies to what the earlier ones give. */
    public Modifications withModifier(String name) {
        return new Modifications(
                link, Stream.concat(modifiers.stream(), Stream.of(name)).toList(), regressed, settings);
    }

    /** Returns these with a further parameter that differs by row. */
    public Modifications withRegressed(String parameter) {
        return new Modifications(
                link,
                modifiers,
                Stream.concat(regressed.stream(), Stream.of(parameter)).toList(),
                settings);
    }

    /**
     * Returns these with other settings for the family and its modifiers, each of which gets those that it declares.
     */
    public Modifications withSettings(Map<String, String> values) {
        return new Modifications(link, modifiers, regressed, values);
    }

    /** Returns the link and the settings alone. */
    public Modifications ofFamily() {
        return new Modifications(link, List.of(), List.of(), settings);
    }

    /** Returns the settings, by name. */
    public Map<String, String> settings() {
        return settings;
    }

    /** Returns the link, if one was chosen. */
    public Optional<String> link() {
        return Optional.ofNullable(link);
    }

    /** Returns the names of the modifiers, the innermost first. */
    public List<String> modifiers() {
        return modifiers;
    }

    /**
     * Returns the names of the parameters that have fixed effects of their own. Among the estimates, such a parameter
     * gives way to its coefficients, which are named like {@code theta: (Intercept)}.
     */
    public List<String> regressed() {
        return regressed;
    }

    /** Tells whether the family is as it comes. */
    public boolean isEmpty() {
        return link == null && modifiers.isEmpty() && regressed.isEmpty() && settings.isEmpty();
    }
}
