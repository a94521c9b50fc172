import org.jspecify.annotations.NullMarked;

/** The family {@code beta}. */
@NullMarked
module org.polymix.family.beta {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.beta.Beta;
}
