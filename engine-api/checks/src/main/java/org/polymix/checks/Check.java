package org.polymix.checks;

import java.util.Optional;

/** One promise of an extension point, ready to be tried on one plug-in. */
public final class Check {
    private final String name;
    private final Runnable body;

    Check(String name, Runnable body) {
        this.name = name;
        this.body = body;
    }

    /** Returns the same check, with a name that says where it is made. */
    Check at(String setting) {
        return new Check(name + ", at " + setting, body);
    }

    /** Returns the promise, as a short clause. */
    public String name() {
        return name;
    }

    /** Runs the check, and describes the first case that fails it. What the plug-in throws is passed on. */
    public Optional<String> fault() {
        try {
            body.run();
            return Optional.empty();
        } catch (Violation violation) {
            return Optional.of(String.valueOf(violation.getMessage()));
        }
    }
}
