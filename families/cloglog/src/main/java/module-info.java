import org.jspecify.annotations.NullMarked;

/** The family {@code cloglog}. */
@NullMarked
module org.polymix.family.cloglog {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.cloglog.Cloglog;
}
