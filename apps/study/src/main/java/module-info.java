import org.jspecify.annotations.NullMarked;

/** Comparisons of methods, on one data set or by simulation. */
@NullMarked
module org.polymix.study {
    requires static org.jspecify;
    requires transitive org.polymix.report;

    exports org.polymix.study;
}
