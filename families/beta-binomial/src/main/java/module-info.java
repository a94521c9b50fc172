import org.jspecify.annotations.NullMarked;

/** The family {@code beta-binomial}. */
@NullMarked
module org.polymix.family.betabinomial {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.betabinomial.BetaBinomial;
}
