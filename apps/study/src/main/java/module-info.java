import org.jspecify.annotations.NullMarked;

/** Comparisons of methods, on one data set or by simulation. */
@NullMarked
module org.polymix.study {
    requires static org.jspecify;
    requires transitive org.polymix.report;
    requires org.polymix.files;

    exports org.polymix.study;
}
