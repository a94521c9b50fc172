import org.jspecify.annotations.NullMarked;

/** The methods {@code laplace} and {@code laplace-em}. */
@NullMarked
module org.polymix.approximation.laplace {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Approximation with
            org.polymix.approximation.laplace.Laplace,
            org.polymix.approximation.laplace.LaplaceEm;
}
