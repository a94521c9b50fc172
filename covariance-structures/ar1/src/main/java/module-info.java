import org.jspecify.annotations.NullMarked;

/** The covariance structure {@code ar1}. */
@NullMarked
module org.polymix.structure.ar {
    requires static org.jspecify;
    requires org.polymix.api;
    requires org.polymix.structure.correlations;

    provides org.polymix.api.spi.CovarianceStructure with
            org.polymix.structure.ar.Autoregressive;
}
