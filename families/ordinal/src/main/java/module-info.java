import org.jspecify.annotations.NullMarked;

/** The families {@code ordinal} and {@code ordinal-probit}. */
@NullMarked
module org.polymix.family.ordinal {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.ordinal.OrdinalLogit,
            org.polymix.family.ordinal.OrdinalProbit;
}
