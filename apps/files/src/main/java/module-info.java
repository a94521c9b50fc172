import org.jspecify.annotations.NullMarked;

/** Files and formats that the other modules share: input and output, JSON, TOML, digests, text grids and HTML. */
@NullMarked
@SuppressWarnings("module") // The friends are built later.
module org.polymix.files {
    requires static org.jspecify;
    requires transitive org.polymix.api;
    requires com.fasterxml.jackson.core;
    requires static com.fasterxml.jackson.dataformat.toml;
    requires java.xml;

    exports org.polymix.files to
            org.polymix.cli,
            org.polymix.formulas,
            org.polymix.inference,
            org.polymix.report,
            org.polymix.sports,
            org.polymix.study,
            org.polymix.tables,
            org.polymix.valueadded,
            org.polymix.workbooks;
    exports org.polymix.files.options to
            org.polymix.cli,
            org.polymix.formulas,
            org.polymix.report,
            org.polymix.study,
            org.polymix.tables;
    exports org.polymix.files.html to
            org.polymix.formulas,
            org.polymix.report,
            org.polymix.sports,
            org.polymix.study,
            org.polymix.tables,
            org.polymix.valueadded;

    uses org.polymix.files.XmlArchive.Opener;
    // The TOML module provides this service. Naming it has that module resolved whenever it is on the module path.
    uses com.fasterxml.jackson.core.TokenStreamFactory;
}
