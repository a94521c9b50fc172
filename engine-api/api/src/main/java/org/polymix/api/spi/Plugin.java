package org.polymix.api.spi;

import java.util.List;

/**
 * What families, covariance structures and approximations have in common. A plug-in is found by
 * {@link java.util.ServiceLoader}, so it needs a public constructor without arguments. One instance serves all fits on
 * all threads, so it keeps no state.
 */
public interface Plugin {
    /** Returns the name that users call it by. It is unique within the extension point. */
    String name();

    /** Returns other names that it answers to. */
    default List<String> aliases() {
        return List.of();
    }

    /** Returns one line for listings. */
    default String description() {
        return "";
    }
}
