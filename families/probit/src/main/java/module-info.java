import org.jspecify.annotations.NullMarked;

/** The family {@code probit}. */
@NullMarked
module org.polymix.family.probit {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.probit.Probit;
}
