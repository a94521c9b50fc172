package org.polymix.api.model;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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

    private Group(String name, List<String> levels, Components components, String structure) {
        this.name = name;
        this.levels = levels;
        this.components = components;
        this.structure = structure;
    }

    /** Returns a group of random intercepts. */
    public static Group of(String name, List<String> levels) {
        return of(name, levels, Components.of("(Intercept)"), "us");
    }

    /** Returns a group whose covariance has the structure of the named plug-in. */
    public static Group of(String name, List<String> levels, Components components, String structure) {
        Checks.distinct("level of " + name, levels);
        if ((long) levels.size() * components.size() > Integer.MAX_VALUE / 2) {
            throw new InvalidInputException("The group '" + name + "' has too many effects: " + levels.size()
                    + " levels of " + components.size() + " components.");
        }
        return new Group(name, List.copyOf(levels), components, structure);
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

    /** Returns this group with those of some labels that it lacks as further levels. */
    public Group withLevels(Collection<String> labels) {
        Set<String> all = new LinkedHashSet<>(levels);
        return all.addAll(labels) ? of(name, List.copyOf(all), components, structure) : this;
    }
}
