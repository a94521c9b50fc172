import org.jspecify.annotations.NullMarked;

/** A fit as one HTML page. */
@NullMarked
@SuppressWarnings({"module", "requires-automatic"}) // The friend is built later; Commons Math has no descriptor.
module org.polymix.report {
    requires static org.jspecify;
    requires transitive org.polymix.inference;
    requires org.polymix.files;
    requires commons.math3;

    exports org.polymix.report;
    exports org.polymix.report.internal to
            org.polymix.cli;
}
