import org.jspecify.annotations.NullMarked;

/** The family {@code logit}. */
@NullMarked
module org.polymix.family.logit {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.logit.Logit;
}
