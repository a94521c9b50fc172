import org.jspecify.annotations.NullMarked;

/** Teachers' current and later effects on students. Start at {@link org.polymix.valueadded.ValueAddedModel}. */
@NullMarked
@SuppressWarnings("module") // The friend is built later.
module org.polymix.valueadded {
    requires static org.jspecify;
    requires transitive org.polymix.formulas;
    requires org.polymix.files;

    exports org.polymix.valueadded;
    exports org.polymix.valueadded.application to
            org.polymix.cli;

    provides org.polymix.tables.internal.Application with
            org.polymix.valueadded.application.CohortApplication;
}
