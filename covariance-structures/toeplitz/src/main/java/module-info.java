import org.jspecify.annotations.NullMarked;

/** The covariance structures {@code toep} and {@code homtoep}. */
@NullMarked
module org.polymix.structure.toeplitz {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.CovarianceStructure with
            org.polymix.structure.toeplitz.Toeplitz,
            org.polymix.structure.toeplitz.HomogeneousToeplitz;
}
