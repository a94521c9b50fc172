import org.jspecify.annotations.NullMarked;

/** The family {@code compois}. */
@NullMarked
module org.polymix.family.compois {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.compois.Compois;
}
