import org.jspecify.annotations.NullMarked;

/** The method {@code ep}. */
@NullMarked
module org.polymix.approximation.expectationpropagation {
    requires static org.jspecify;
    requires commons.math3;
    requires org.polymix.api;

    provides org.polymix.api.spi.Approximation with
            org.polymix.approximation.expectationpropagation.ExpectationPropagation;
}
