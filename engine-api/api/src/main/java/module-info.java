import org.jspecify.annotations.NullMarked;

/** The model and result types of Polymix, and its extension points. */
@NullMarked
@SuppressWarnings("module") // The friends are built later.
module org.polymix.api {
    requires static transitive org.jspecify;

    exports org.polymix.api;
    exports org.polymix.api.fit;
    exports org.polymix.api.model;
    exports org.polymix.api.spi;
    exports org.polymix.api.internal.math to
            org.polymix.checks,
            org.polymix.family.gamma,
            org.polymix.family.links,
            org.polymix.family.negativebinomial,
            org.polymix.family.compois,
            org.polymix.family.nbinom1,
            org.polymix.family.tweedie,
            org.polymix.inference,
            org.polymix.structure.unstructured;
    exports org.polymix.api.internal to
            org.polymix.cli,
            org.polymix.engine,
            org.polymix.files,
            org.polymix.formulas,
            org.polymix.inference,
            org.polymix.tables;
}
