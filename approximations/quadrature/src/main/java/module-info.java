import org.jspecify.annotations.NullMarked;

/** The method {@code agq}. */
@NullMarked
module org.polymix.approximation.quadrature {
    requires static org.jspecify;
    requires commons.math3;
    requires org.polymix.api;

    provides org.polymix.api.spi.Approximation with
            org.polymix.approximation.quadrature.AdaptiveQuadrature;
}
