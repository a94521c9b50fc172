import org.jspecify.annotations.NullMarked;

/** A supernodal sparse Cholesky factor with its selected inverse. Internal to the engine. */
@NullMarked
@SuppressWarnings("module") // The friends are built later.
module org.polymix.sparse {
    requires static org.jspecify;
    requires transitive org.polymix.dense;

    exports org.polymix.sparse to
            org.polymix.engine,
            org.polymix.iterative,
            org.polymix.benchmarks;
}
