import org.jspecify.annotations.NullMarked;

/** The families {@code gamma} and {@code exponential}. */
@NullMarked
module org.polymix.family.gamma {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.gamma.Gamma,
            org.polymix.family.gamma.Exponential;
}
