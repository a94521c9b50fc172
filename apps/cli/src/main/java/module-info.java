import org.jspecify.annotations.NullMarked;

/** The {@code polymix} command. It exports nothing. */
@NullMarked
module org.polymix.cli {
    requires static org.jspecify;
    requires info.picocli;
    requires org.polymix.checks;
    requires org.polymix.engine;
    requires org.polymix.formulas;
    requires org.polymix.report;
    requires org.polymix.sports;
    requires org.polymix.study;
    requires org.polymix.valueadded;
    requires org.polymix.files;

    opens org.polymix.cli to
            info.picocli;
}
