package org.polymix.inference;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.polymix.api.Engine;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.FitOptions;
import org.polymix.engine.Polymix;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.ModelSource;
import org.polymix.tables.Table;

/** Fits of the published tables that ship with the project. */
final class Examples {
    static final Engine ENGINE = Polymix.engine();
    static final Table SLEEP = read("data/sleepstudy.csv");
    static final Table CBPP = read("data/cbpp.csv");
    static final Table WINE = read("data/wine.csv");
    static final String SLOPES = "Reaction ~ Days + (Days | Subject)";
    static final String HERDS = "cbind(incidence, size - incidence) ~ factor(period) + (1 | herd)";
    static final FitOptions ML = FitOptions.defaults().withCriterion(Criterion.ML);

    private Examples() {}

    static Table read(String name) {
        return Table.read(Path.of("../../examples", name));
    }

    static Design design(Table table, String formula, String family) {
        return Design.of(ResponseSpec.of(table, formula).family(family));
    }

    static SavedFit saved(ModelSource source, FitOptions options) {
        return SavedFit.of(ENGINE, source, ENGINE.fit(source.model(), options));
    }

    static SavedFit saved(Table table, String formula, String family) {
        return saved(design(table, formula, family), ML);
    }

    static Predictions predict(SavedFit saved, Table data) {
        return Predictions.of(ENGINE, saved, data, PredictOptions.defaults());
    }

    static String text(SavedFit saved) {
        StringWriter out = new StringWriter();
        try {
            saved.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }
}
