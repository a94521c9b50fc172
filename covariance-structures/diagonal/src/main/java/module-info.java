import org.jspecify.annotations.NullMarked;

/** The covariance structure {@code diag}. */
@NullMarked
module org.polymix.structure.diagonal {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.CovarianceStructure with
            org.polymix.structure.diagonal.Diagonal;
}
