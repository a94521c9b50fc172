import org.jspecify.annotations.NullMarked;

/** The family {@code tweedie}. */
@NullMarked
module org.polymix.family.tweedie {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.tweedie.Tweedie;
}
