import org.jspecify.annotations.NullMarked;

/** Immutable columnar tables, and the reading and writing of files. */
@NullMarked
module org.polymix.tables {
    requires static org.jspecify;
    requires transitive org.polymix.api;
    requires de.siegmar.fastcsv;

    exports org.polymix.tables;
}
