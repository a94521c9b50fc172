import org.jspecify.annotations.NullMarked;

/** Builds models from tables, with lme4's formulas or a model file. */
@NullMarked
@SuppressWarnings("module") // The friends are built later.
module org.polymix.formulas {
    requires static org.jspecify;
    requires transitive org.polymix.api;
    requires transitive org.polymix.tables;
    requires org.polymix.files;

    exports org.polymix.formulas;
    exports org.polymix.formulas.options to
            org.polymix.cli,
            org.polymix.study;

    uses org.polymix.api.spi.CovarianceStructure;
    uses org.polymix.api.spi.Family;
    uses org.polymix.api.spi.Relation;

    provides org.polymix.tables.internal.Application with
            org.polymix.formulas.application.FormulaApplication;
}
