import org.jspecify.annotations.NullMarked;

/** The family {@code negative-binomial}. */
@NullMarked
module org.polymix.family.negativebinomial {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.negativebinomial.NegativeBinomial;
}
