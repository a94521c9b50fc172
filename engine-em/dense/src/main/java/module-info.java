import org.jspecify.annotations.NullMarked;

/** Dense matrix products and the threads that share them. Internal to the engine. */
@NullMarked
@SuppressWarnings({"module", "requires-automatic"}) // The friends are built later; EJML has no descriptor.
module org.polymix.dense {
    requires static org.jspecify;
    requires ejml.core;
    requires ejml.ddense;

    exports org.polymix.dense to
            org.polymix.engine,
            org.polymix.iterative,
            org.polymix.sparse,
            org.polymix.benchmarks,
            org.polymix.dense.vector;

    uses org.polymix.dense.Kernel;
}
