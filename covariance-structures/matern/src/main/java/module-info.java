import org.jspecify.annotations.NullMarked;

/** The relation matern. */
@NullMarked
module org.polymix.relation.matern {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Relation with
            org.polymix.relation.matern.Matern;
}
