import org.jspecify.annotations.NullMarked;

/**
 * Markov chains: the structures {@code ar1}, {@code hetar1}, {@code ante} and {@code homante}, and the relation {@code
 * ar1}.
 */
@NullMarked
module org.polymix.structure.ar {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.CovarianceStructure with
            org.polymix.structure.ar.Autoregressive,
            org.polymix.structure.ar.HeterogeneousAutoregressive,
            org.polymix.structure.ar.Antedependence,
            org.polymix.structure.ar.HomogeneousAntedependence;
    provides org.polymix.api.spi.Relation with
            org.polymix.structure.ar.Series;
}
