import org.jspecify.annotations.NullMarked;

/** What follows a fit: tests, intervals, saved fits, predictions, simulation and the bootstrap. */
@NullMarked
@SuppressWarnings("requires-automatic") // Commons Math has no descriptor.
module org.polymix.inference {
    requires static org.jspecify;
    requires transitive org.polymix.formulas;
    // Nothing here uses these two. Programs that require only this module rely on reading them through it.
    requires transitive org.polymix.sports;
    requires transitive org.polymix.valueadded;
    requires org.polymix.files;
    requires commons.math3;

    exports org.polymix.inference;
}
