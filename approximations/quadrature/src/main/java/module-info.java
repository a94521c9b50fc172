import org.jspecify.annotations.NullMarked;

/** The method {@code agq}. */
@NullMarked
module org.polymix.approximation.quadrature {
    requires static org.jspecify;
    requires org.polymix.api;
    requires org.polymix.approximation.expansion;

    provides org.polymix.api.spi.Approximation with
            org.polymix.approximation.quadrature.AdaptiveQuadrature;
}
