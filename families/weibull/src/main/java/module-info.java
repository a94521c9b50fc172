import org.jspecify.annotations.NullMarked;

/** The family {@code weibull}. */
@NullMarked
module org.polymix.family.weibull {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.weibull.Weibull;
}
