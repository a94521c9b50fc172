import org.jspecify.annotations.NullMarked;

/** Teachers' current and later effects on students. Start at {@link org.polymix.valueadded.ValueAddedModel}. */
@NullMarked
module org.polymix.valueadded {
    requires static org.jspecify;
    requires transitive org.polymix.formulas;
    requires org.polymix.files;

    exports org.polymix.valueadded;
}
