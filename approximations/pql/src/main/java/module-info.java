import org.jspecify.annotations.NullMarked;

/** The methods {@code pql} and {@code 2pl}. */
@NullMarked
module org.polymix.approximation.pql {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Approximation with
            org.polymix.approximation.pql.PseudoLikelihood,
            org.polymix.approximation.pql.TwoStep;
}
