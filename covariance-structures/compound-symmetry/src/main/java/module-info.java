import org.jspecify.annotations.NullMarked;

/** The covariance structures {@code cs} and {@code homcs}. */
@NullMarked
module org.polymix.structure.compoundsymmetry {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.CovarianceStructure with
            org.polymix.structure.compoundsymmetry.CompoundSymmetry,
            org.polymix.structure.compoundsymmetry.HomogeneousCompoundSymmetry;
}
