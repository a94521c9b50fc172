/** Families, a covariance structure, a relation and an approximation, as an outside jar. */
module com.example.plugins {
    requires org.polymix.api;

    provides org.polymix.api.spi.Approximation with
            com.example.plugins.RestrictedLaplace;
    provides org.polymix.api.spi.CovarianceStructure with
            com.example.plugins.ExponentialDecay;
    provides org.polymix.api.spi.Family with
            com.example.plugins.Guessing,
            com.example.plugins.StudentT;
    provides org.polymix.api.spi.Modifier with
            com.example.plugins.Shifted;
    provides org.polymix.api.spi.Relation with
            com.example.plugins.Ring;
}
