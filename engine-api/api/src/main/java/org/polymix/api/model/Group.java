package org.polymix.api.model;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;

/**
 * A group of random effects. Each level has one effect for each component, and these have a common covariance
 * matrix. Any response may use the group; its design has column {@link #column(int, int)} for each effect.
 */
public final class Group {
    private final String name;
    private final List<String> levels;
    private final Components components;
    private final String structure;

    private final Map<String, String> arguments;
    private final @Nullable Relatedness relatedness;

    private Group(
            String name,
            List<String> levels,
            Components components,
            String structure,
            Map<String, String> arguments,
            @Nullable Relatedness relatedness) {
        this.name = name;
        this.levels = levels;
        this.components = components;
        this.structure = structure;
        this.arguments = arguments;
        this.relatedness = relatedness;
    }

    /** Returns a group of random intercepts. */
    public static Group of(String name, List<String> levels) {
        return of(name, levels, Components.of("(Intercept)"), "us");
    }

    /** Returns a group whose covariance has the structure of the named plug-in. */
    public static Group of(String name, List<String> levels, Components components, String structure) {
        Checks.distinct("level of " + name, levels);
        if (!components.strata().isEmpty()) {
            throw new InvalidInputException("The components of the group '" + name
                    + "' have strata, which only residuals take. Make a group for each stratum.");
        }
        if ((long) levels.size() * components.size() > Integer.MAX_VALUE / 2) {
            throw new InvalidInputException("The group '" + name + "' has too many effects: " + levels.size()
                    + " levels of " + components.size() + " components.");
        }
        return new Group(name, List.copyOf(levels), components, structure, Map.of(), null);
    }

    /** Returns a group of related levels. */
    public static Group related(String name, Relatedness relatedness, Components components, String structure) {
        List<String> levels = of(name, relatedness.levels().levels(), components, structure).levels;
        return new Group(name, levels, components, structure, Map.of(), relatedness);
    }

    /** Returns this group with arguments for its structure, such as a rank. */
    public Group withArguments(Map<String, String> given) {
        return new Group(
                name, levels, components, structure, Collections.unmodifiableMap(new TreeMap<>(given)), relatedness);
    }

    /** Returns the arguments of the covariance structure. */
    public Map<String, String> arguments() {
        return arguments;
    }

    /** Returns how the levels are related, unless they are independent. The groups of a fit do not keep this. */
    public Optional<Relatedness> relatedness() {
        return Optional.ofNullable(relatedness);
    }

    /** Returns the name, which is unique within a model. */
    public String name() {
        return name;
    }

    /** Returns the labels of the levels. */
    public List<String> levels() {
        return levels;
    }

    /** Returns the components that each level has. */
    public Components components() {
        return components;
    }

    /** Returns the name of the covariance structure. */
    public String structure() {
        return structure;
    }

    /** Returns the number of effects: levels times components. */
    public int size() {
        return levels.size() * components.size();
    }

    /** Returns the design column of one effect. The components of a level are adjacent. */
    public int column(int level, int component) {
        return Objects.checkIndex(level, levels.size()) * components.size()
                + Objects.checkIndex(component, components.size());
    }

    /**
     * Returns this group with those of some labels that it lacks as further levels. If there are any, it does not say
     * how the levels are related.
     */
    public Group withLevels(Collection<String> labels) {
        Set<String> all = new LinkedHashSet<>(levels);
        return all.addAll(labels)
                ? of(name, List.copyOf(all), components, structure).withArguments(arguments)
                : this;
    }
}
