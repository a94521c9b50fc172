import org.jspecify.annotations.NullMarked;

/** Numerical checks that a plug-in keeps its contract. They need no test framework. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are compiled after it.
module org.polymix.checks {
    requires static org.jspecify;
    requires transitive org.polymix.api;

    exports org.polymix.checks to
            org.polymix.cli,
            org.polymix.testkit;
}
