package org.polymix.formulas;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.SolverKind;
import org.polymix.files.Input;
import org.polymix.files.TomlSection;
import org.polymix.formulas.internal.ResponseSection;
import org.polymix.tables.ReadOptions;
import org.polymix.tables.Table;

/** A TOML file that states a model's responses and how to fit it, with the tables that it names. Immutable. */
public final class ModelFile {
    private static final List<String> KEYS =
            List.of("method", "criterion", "points", "dispersion", "solver", "algebra", "response");

    private final List<ResponseSpec> responses;
    private final FitOptions options;

    private ModelFile(List<ResponseSpec> responses, FitOptions options) {
        this.responses = List.copyOf(responses);
        this.options = options;
    }

    /** Reads a model file and its tables, whose paths are relative to it. */
    public static ModelFile read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** Reads a model file, and its tables as the options say. */
    public static ModelFile read(Path file, ReadOptions reading) {
        TomlSection top = TomlSection.parse(TomlSection.text(Input.open(file), file.toString()), file.toString());
        top.allowOnly(KEYS);
        FitOptions options = optionsOf(top);
        List<TomlSection> sections = top.sections("response");
        sections.forEach(section -> section.allowOnly(ResponseSection.KEYS));
        Map<String, Table> tables = new HashMap<>();
        List<ResponseSpec> responses = new ArrayList<>();
        for (TomlSection section : sections) {
            Table table = tables.computeIfAbsent(
                    ResponseSection.source(section),
                    key -> Table.read(section.path("data", file), ResponseSection.reading(section, reading)));
            responses.add(response(section, table));
        }
        return new ModelFile(responses, options);
    }

    /** Returns the responses, in the file's order. */
    public List<ResponseSpec> responses() {
        return responses;
    }

    /** Returns the default options, changed as the file says. */
    public FitOptions options() {
        return options;
    }

    /** Builds the design of the responses. Each call builds it anew. */
    public Design design() {
        return Design.of(responses);
    }

    private static FitOptions optionsOf(TomlSection top) {
        FitOptions options = FitOptions.defaults();
        if (top.has("method")) {
            options = options.withMethod(top.text("method"));
        }
        if (top.has("criterion")) {
            boolean restricted = top.choice("criterion", "ml", "reml").equals("reml");
            options = options.withCriterion(restricted ? Criterion.REML : Criterion.ML);
        }
        if (top.has("points")) {
            options = options.withSetting("points", Integer.toString(top.positive("points")));
        }
        if (top.has("dispersion")) {
            options = options.withSetting("dispersion", top.choice("dispersion", "fixed", "estimate"));
        }
        if (top.has("algebra")) {
            options = options.withAlgebra(Algebra.valueOf(
                    top.choice("algebra", "auto", "direct", "iterative").toUpperCase(Locale.ROOT)));
        }
        if (top.has("solver")) {
            boolean plain = top.choice("solver", "auto", "em").equals("em");
            options = options.withSolver(plain ? SolverKind.EM : SolverKind.AUTO);
        }
        return options;
    }

    /** States a response from its section. Is for Polymix's own modules, and not part of the API. */
    @SuppressWarnings("exports")
    public static ResponseSpec response(TomlSection section, Table table) {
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
