import org.jspecify.annotations.NullMarked;

/** The engine: it finds the plug-ins, and solves the equations that they define. */
@NullMarked
@SuppressWarnings("module") // The benchmarks are built later.
module org.polymix.engine {
    requires transitive org.polymix.api;
    requires org.polymix.dense;
    requires org.polymix.iterative;
    requires org.polymix.sparse;
    requires com.google.common; // Guice needs it, and has no descriptor to say so.
    requires com.google.guice;
    requires jakarta.inject;
    requires commons.math3;
    requires ejml.core;
    requires ejml.ddense;

    exports org.polymix.engine;
    exports org.polymix.engine.guice;
    exports org.polymix.engine.algebra to
            org.polymix.benchmarks;
    exports org.polymix.engine.problem to
            org.polymix.benchmarks;
    exports org.polymix.engine.precision to
            org.polymix.benchmarks;
    exports org.polymix.engine.score to
            org.polymix.benchmarks;

    opens org.polymix.engine.assembly to
            com.google.guice;

    uses org.polymix.api.spi.Approximation;
    uses org.polymix.api.spi.CovarianceStructure;
    uses org.polymix.api.spi.Family;
    uses org.polymix.api.spi.Modifier;
    uses org.polymix.api.spi.Relation;
}
