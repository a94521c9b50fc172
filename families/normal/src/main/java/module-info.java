import org.jspecify.annotations.NullMarked;

/** The family {@code normal}. */
@NullMarked
module org.polymix.family.normal {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.normal.Normal;
}
