import org.jspecify.annotations.NullMarked;

/** Files and formats that the other modules share: input and output files, JSON, digests, text grids and HTML. */
@NullMarked
@SuppressWarnings("module") // The friends are built later.
module org.polymix.files {
    requires static org.jspecify;
    requires transitive org.polymix.api;
    requires com.fasterxml.jackson.core;

    exports org.polymix.files to
            org.polymix.cli,
            org.polymix.formulas,
            org.polymix.inference,
            org.polymix.report,
            org.polymix.sports,
            org.polymix.study,
            org.polymix.tables,
            org.polymix.valueadded;
    exports org.polymix.files.html to
            org.polymix.formulas,
            org.polymix.report,
            org.polymix.sports,
            org.polymix.study,
            org.polymix.tables,
            org.polymix.valueadded;
}
