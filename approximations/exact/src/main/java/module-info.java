import org.jspecify.annotations.NullMarked;

/** The method {@code exact}. */
@NullMarked
module org.polymix.approximation.exact {
    requires static org.jspecify;
    requires commons.math3;
    requires org.polymix.api;

    provides org.polymix.api.spi.Approximation with
            org.polymix.approximation.exact.Exact;
}
