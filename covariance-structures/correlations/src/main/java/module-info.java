import org.jspecify.annotations.NullMarked;

/** What the structures that scale a correlation matrix share. It is not a plug-in, and not part of the API. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are built after it.
module org.polymix.structure.correlations {
    requires static org.jspecify;
    requires transitive org.polymix.api;

    exports org.polymix.structure.correlations to
            org.polymix.structure.ar,
            org.polymix.structure.compoundsymmetry,
            org.polymix.structure.diagonal,
            org.polymix.structure.toeplitz;
}
