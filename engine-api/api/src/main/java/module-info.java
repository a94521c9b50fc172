import org.jspecify.annotations.NullMarked;

/** The model and result types of Polymix, and its extension points. */
@NullMarked
@SuppressWarnings("module") // The friends are built later.
module org.polymix.api {
    requires static transitive org.jspecify;

    exports org.polymix.api;
    exports org.polymix.api.family;
    exports org.polymix.api.fit;
    exports org.polymix.api.math;
    exports org.polymix.api.method;
    exports org.polymix.api.model;
    exports org.polymix.api.spi;
    exports org.polymix.api.structure;
    exports org.polymix.api.internal.math to
            org.polymix.checks;
    exports org.polymix.api.internal to
            org.polymix.cli,
            org.polymix.engine,
            org.polymix.files,
            org.polymix.formulas,
            org.polymix.inference,
            org.polymix.tables;
}
