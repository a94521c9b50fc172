import org.jspecify.annotations.NullMarked;

/** The covariance structure and the relation {@code ar1}. */
@NullMarked
module org.polymix.structure.ar {
    requires static org.jspecify;
    requires org.polymix.api;
    requires org.polymix.structure.correlations;

    provides org.polymix.api.spi.CovarianceStructure with
            org.polymix.structure.ar.Autoregressive;
    provides org.polymix.api.spi.Relation with
            org.polymix.structure.ar.Series;
}
