import org.jspecify.annotations.NullMarked;

/** The family {@code weibull}. */
@NullMarked
module org.polymix.family.weibull {
    requires static org.jspecify;
    requires org.polymix.api;
    requires org.polymix.family.links;

    provides org.polymix.api.spi.Family with
            org.polymix.family.weibull.Weibull;
}
