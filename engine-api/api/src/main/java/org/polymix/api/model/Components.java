package org.polymix.api.model;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;

/** The components of a covariance block: their names and, if they lie on an axis such as time, their places. */
public final class Components {
    private final List<String> names;
    private final double @Nullable [] coordinates;

    private final int @Nullable [] positions;
    private final List<String> strata;
    private final @Nullable Components within;

    private Components(List<String> names, double @Nullable [] coordinates) {
        this(names, coordinates, null, List.of(), null);
    }

    private Components(
            List<String> names,
            double @Nullable [] coordinates,
            int @Nullable [] positions,
            List<String> strata,
            @Nullable Components within) {
        this.strata = List.copyOf(strata);
        this.within = within;
        this.names = List.copyOf(names);
        this.coordinates = coordinates;
        this.positions = positions;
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
        return new Components(
                names, Checks.finite("The coordinates of " + names, places, size()), positions, strata, within);
    }

    /**
     * Returns these components as levels of a factor, at rising positions among all its levels. A level that has no
     * rows is no component, and leaves a gap. A saved fit does not keep the positions.
     */
    public Components inPositions(int... places) {
        Checks.length("The positions of " + names, places.length, size());
        if (IntStream.range(1, places.length).anyMatch(k -> places[k] <= places[k - 1])) {
            throw new InvalidInputException("The positions of " + names + " must rise.");
        }
        return new Components(names, coordinates, places.clone(), strata, within);
    }

    /**
     * Returns a copy of these components for each stratum in turn, named as in {@code placebo: week 2}. A residual
     * covariance over them has separate parameters for each stratum.
     */
    public Components by(List<String> labels) {
        if (within != null) {
            throw new InvalidInputException(
                    "The components already have the strata " + strata + ". Combine the two into one factor.");
        }
        return new Components(
                labels.stream()
                        .flatMap(label -> names.stream().map(name -> label + ": " + name))
                        .toList(),
                null,
                null,
                labels,
                this);
    }

    /** Returns the labels that were given to {@link #by}, or none. */
    public List<String> strata() {
        return strata;
    }

    /** Returns the components of one stratum, which are these if there are no strata. */
    public Components withinStratum() {
        return within == null ? this : within;
    }

    /** Returns the number of components. */
    public int size() {
        return names.size();
    }

    /** Returns the names, in order. */
    public List<String> names() {
        return names;
    }

    /** Tells whether positions were given. */
    public boolean hasPositions() {
        return positions != null;
    }

    /** Returns a component's position, or its index if none were given. */
    public int position(int component) {
        return positions == null ? Objects.checkIndex(component, size()) : positions[component];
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
