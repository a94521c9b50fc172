import org.jspecify.annotations.NullMarked;

/** The covariance structure {@code us}. */
@NullMarked
module org.polymix.structure.unstructured {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.CovarianceStructure with
            org.polymix.structure.unstructured.Unstructured;
}
