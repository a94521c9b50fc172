import org.jspecify.annotations.NullMarked;

/** The methods {@code fe} and {@code fe-mean}. */
@NullMarked
module org.polymix.approximation.fullyexponential {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Approximation with
            org.polymix.approximation.fullyexponential.FullyExponential,
            org.polymix.approximation.fullyexponential.FullyExponentialMean;
}
