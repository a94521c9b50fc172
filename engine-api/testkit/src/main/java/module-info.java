import org.jspecify.annotations.NullMarked;

/** JUnit 5 contract tests for the authors of plug-ins. */
@NullMarked
module org.polymix.testkit {
    requires static org.jspecify;
    requires transitive org.junit.jupiter.api;
    requires transitive org.polymix.api;
    requires org.polymix.checks;

    exports org.polymix.testkit;

    uses org.polymix.api.spi.CovarianceStructure;
    uses org.polymix.api.spi.Family;
    uses org.polymix.api.spi.Modifier;
    uses org.polymix.api.spi.Relation;
}
