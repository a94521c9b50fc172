package org.polymix.api.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;

/** The components of a covariance block: their names and, if they lie on an axis such as time, their places. */
public final class Components {
    private final List<String> names;
    private final double @Nullable [] coordinates;

    private Components(List<String> names, double @Nullable [] coordinates) {
        this.names = List.copyOf(names);
        this.coordinates = coordinates;
        if (names.isEmpty()) {
            throw new InvalidInputException("A covariance block needs at least one component.");
        }
        Checks.distinct("component", names);
    }

    /** Returns components without coordinates. */
    public static Components of(String... names) {
        return of(List.of(names));
    }

    /** Returns components without coordinates. */
    public static Components of(List<String> names) {
        return new Components(names, null);
    }

    /** Returns these components at the given coordinates. */
    public Components at(double... places) {
        return new Components(names, Checks.finite("The coordinates of " + names, places, size()));
    }

    /** Returns the number of components. */
    public int size() {
        return names.size();
    }

    /** Returns the names, in order. */
    public List<String> names() {
        return names;
    }

    /** Tells whether coordinates were given. */
    public boolean hasCoordinates() {
        return coordinates != null;
    }

    /** Returns a component's coordinate, or its index if none were given. */
    public double coordinate(int component) {
        return coordinates == null ? Objects.checkIndex(component, size()) : coordinates[component];
    }
}
