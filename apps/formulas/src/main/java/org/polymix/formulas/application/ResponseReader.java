package org.polymix.formulas.application;

import java.util.List;
import org.polymix.files.TomlSection;
import org.polymix.formulas.ResponseSpec;
import org.polymix.formulas.internal.SectionReader;
import org.polymix.tables.Table;

/** States a response from its section of a model file or a study file. */
public final class ResponseReader implements SectionReader {
    /** Is called by the service loader. */
    public ResponseReader() {}

    @Override
    public ResponseSpec read(TomlSection section, Table table) {
        ResponseSpec spec = ResponseSpec.of(table, section.text("formula")).family(section.text("family"));
        spec = section.has("name") ? spec.name(section.text("name")) : spec;
        spec = section.has("residual") ? spec.residual(section.text("residual")) : spec;
        spec = section.has("weights") ? spec.weights(section.text("weights")) : spec;
        spec = section.has("factors") ? spec.factors(section.labels("factors")) : spec;
        TomlSection levels = section.section("levels", "levels = { grade = [\"low\", \"high\"] }");
        for (String column : levels.keys()) {
            spec = spec.levels(column, levels.labels(column));
        }
        return modified(section, spec);
    }

    private static ResponseSpec modified(TomlSection section, ResponseSpec plain) {
        ResponseSpec spec = plain.truncated(section.has("truncated") && section.flag("truncated"));
        spec = section.has("link") ? spec.link(section.text("link")) : spec;
        spec = section.has("censored") ? spec.censored(section.text("censored")) : spec;
        if (section.has("zero-inflated")) {
            boolean constant = section.items("zero-inflated").equals(List.of(1.0));
            spec = spec.zeroInflated(constant ? "1" : section.text("zero-inflated"));
        }
        if (section.has("parameter")) {
            spec = spec.parameter(
                    section.items("parameter").stream().map(TomlSection::label).toArray(String[]::new));
        }
        TomlSection columns = section.section("columns", "columns = { role = \"name\" }");
        for (String role : columns.keys()) {
            spec = spec.column(role, columns.text(role));
        }
        return spec;
    }
}
