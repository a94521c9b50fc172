import org.jspecify.annotations.NullMarked;

/** Solves, determinants and inverses by iteration, for matrices whose factor would fill in. Internal to the engine. */
@NullMarked
@SuppressWarnings({"module", "requires-automatic"}) // The friend is built later; the libraries have no descriptors.
module org.polymix.iterative {
    requires static org.jspecify;
    requires transitive org.polymix.sparse;
    requires commons.math3;
    requires ejml.core;
    requires ejml.ddense;

    exports org.polymix.iterative to
            org.polymix.engine;
}
