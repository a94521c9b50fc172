import org.jspecify.annotations.NullMarked;

/** The relation known. */
@NullMarked
module org.polymix.relation.known {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Relation with
            org.polymix.relation.known.Known;
}
