import org.jspecify.annotations.NullMarked;

/** The family {@code poisson}. */
@NullMarked
module org.polymix.family.poisson {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.poisson.Poisson;
}
