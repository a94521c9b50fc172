import org.jspecify.annotations.NullMarked;

/** The expansion around the mode that the Laplace methods share. It is not a plug-in, and not part of the API. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are built after it.
module org.polymix.approximation.expansion {
    requires static org.jspecify;
    requires transitive org.polymix.api;

    exports org.polymix.approximation.expansion to
            org.polymix.approximation.fullyexponential,
            org.polymix.approximation.laplace;
}
