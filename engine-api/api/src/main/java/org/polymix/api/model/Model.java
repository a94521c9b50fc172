package org.polymix.api.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.polymix.api.InvalidInputException;

/**
 * A mixed model with its data: responses that are independent given the random effects, and the groups of effects
 * that they share. Immutable.
 */
public final class Model {
    private final List<Response> responses;
    private final List<Group> groups;
    private final List<String> warnings;
    private final List<String> notes;

    private Model(Builder builder) {
        responses = List.copyOf(builder.responses);
        groups = List.copyOf(builder.groups);
        warnings = List.copyOf(builder.warnings);
        notes = List.copyOf(builder.notes);
    }

    /** Starts an empty model. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the responses. */
    public List<Response> responses() {
        return responses;
    }

    /** Returns the groups of random effects. There may be none. */
    public List<Group> groups() {
        return groups;
    }

    /** Returns what the user should know about how the model was built. A fit repeats these. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns how the data were taken, where that is worth saying but is no cause for doubt. A fit repeats these. */
    public List<String> notes() {
        return notes;
    }

    /** Returns this model with other observed values, one set for each response. */
    public Model withObservations(List<Observations> others) {
        Checks.length("The sets of observations", others.size(), responses.size());
        Builder builder = new Builder();
        groups.forEach(builder::group);
        for (int r = 0; r < others.size(); r++) {
            builder.response(responses.get(r).withObservations(others.get(r)));
        }
        return builder.build();
    }

    /** Collects responses and groups. */
    public static final class Builder {
        private final List<Response> responses = new ArrayList<>();
        private final List<Group> groups = new ArrayList<>();
        private final List<String> warnings = new ArrayList<>();
        private final Set<String> notes = new LinkedHashSet<>();

        private Builder() {}

        /** Adds a response. */
        public Builder response(Response response) {
            responses.add(response);
            return this;
        }

        /** Adds a group of random effects. */
        public Builder group(Group group) {
            groups.add(group);
            return this;
        }

        /** Adds a warning, such as a count of rows that were left out. */
        public Builder warning(String text) {
            warnings.add(text);
            return this;
        }

        /** Adds a note, such as which column was taken for a name. */
        public Builder note(String text) {
            notes.add(text);
            return this;
        }

        /** Checks that the responses and the groups agree, and returns the model. */
        public Model build() {
            if (responses.isEmpty()) {
                throw new InvalidInputException("A model needs at least one response.");
            }
            List<String> names = groups.stream().map(Group::name).toList();
            Checks.distinct("group", names);
            Checks.distinct("response", responses.stream().map(Response::name).toList());
            Set<String> unused = new LinkedHashSet<>(names);
            for (Response response : responses) {
                response.effects().forEach((name, design) -> {
                    if (!names.contains(name)) {
                        throw InvalidInputException.unknown("group", name, names);
                    }
                    int size = groups.get(names.indexOf(name)).size();
                    Checks.length("The columns of Z for " + name, design.columns(), size);
                    unused.remove(name);
                });
            }
            if (!unused.isEmpty()) {
                throw new InvalidInputException(
                        "No response uses the group '" + unused.iterator().next() + "'.");
            }
            return new Model(this);
        }
    }
}
