import org.jspecify.annotations.NullMarked;

/** The method {@code ecme}, for linear models. */
@NullMarked
module org.polymix.approximation.ecme {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Approximation with
            org.polymix.approximation.ecme.Ecme;
}
