import org.jspecify.annotations.NullMarked;

/** Immutable columnar tables, and the reading and writing of files. */
@NullMarked
@SuppressWarnings("module") // The friends are built later.
module org.polymix.tables {
    requires static org.jspecify;
    requires transitive org.polymix.api;
    requires org.polymix.files;
    requires java.xml;
    requires de.siegmar.fastcsv;

    exports org.polymix.tables;
    exports org.polymix.tables.declared to
            org.polymix.cli,
            org.polymix.formulas;
    exports org.polymix.tables.internal to
            org.polymix.cli,
            org.polymix.formulas,
            org.polymix.inference,
            org.polymix.report,
            org.polymix.sports,
            org.polymix.study,
            org.polymix.valueadded;

    uses org.polymix.tables.internal.Application;
}
