import org.jspecify.annotations.NullMarked;

/** The method {@code ep}. */
@NullMarked
module org.polymix.approximation.expectationpropagation {
    requires static org.jspecify;
    requires org.polymix.api;
    requires org.polymix.approximation.expansion;

    provides org.polymix.api.spi.Approximation with
            org.polymix.approximation.expectationpropagation.ExpectationPropagation;
}
