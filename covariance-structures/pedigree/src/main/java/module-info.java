import org.jspecify.annotations.NullMarked;

/** The relation pedigree. */
@NullMarked
module org.polymix.relation.pedigree {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Relation with
            org.polymix.relation.pedigree.Pedigree;
}
