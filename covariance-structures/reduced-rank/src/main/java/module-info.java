import org.jspecify.annotations.NullMarked;

/** The covariance structure rr. */
@NullMarked
module org.polymix.structure.reducedrank {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.CovarianceStructure with
            org.polymix.structure.reducedrank.ReducedRank;
}
