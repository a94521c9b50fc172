import org.jspecify.annotations.NullMarked;

/** The family {@code lognormal}. */
@NullMarked
module org.polymix.family.lognormal {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.lognormal.Lognormal;
}
