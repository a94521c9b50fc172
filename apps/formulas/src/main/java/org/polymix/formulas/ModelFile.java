package org.polymix.formulas;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.SolverKind;
import org.polymix.files.Input;
import org.polymix.files.TomlSection;
import org.polymix.formulas.internal.ResponseSection;
import org.polymix.formulas.internal.SectionReader;
import org.polymix.tables.ReadOptions;
import org.polymix.tables.Table;

/** A TOML file that states a model's responses and how to fit it, with the tables that it names. Immutable. */
public final class ModelFile {
    private static final List<String> KEYS = List.of(
            "method",
            "criterion",
            "points",
            "dispersion",
            "solver",
            "algebra",
            "draws",
            "df",
            "sandwich",
            "r2",
            "anova",
            "means",
            "adjust",
            "control",
            "scale",
            "at",
            "checks",
            "seed",
            "with",
            "response");

    private final List<ResponseSpec> responses;
    private final FitOptions options;
    private final Map<String, List<String>> requests;

    private ModelFile(List<ResponseSpec> responses, FitOptions options, Map<String, List<String>> requests) {
        this.requests = requests;
        this.responses = List.copyOf(responses);
        this.options = options;
    }

    /** Reads a model file and its tables, whose paths are relative to it. */
    public static ModelFile read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** Reads a model file, and its tables as the options say. */
    public static ModelFile read(Path file, ReadOptions reading) {
        return read(file, reading, Map.of());
    }

    /** Reads a model file, with further tables that come in the place of any that it gives the same names. */
    public static ModelFile read(Path file, ReadOptions reading, Map<String, Table> further) {
        TomlSection top = TomlSection.parse(TomlSection.text(Input.open(file), file.toString()), file.toString());
        top.allowOnly(KEYS);
        FitOptions options = optionsOf(top);
        Map<String, List<String>> requests = Requests.of(top);
        List<TomlSection> sections = top.sections("response");
        sections.forEach(section -> section.allowOnly(ResponseSection.KEYS));
        Map<String, Table> tables = new HashMap<>();
        List<ResponseSpec> responses = new ArrayList<>();
        for (TomlSection section : sections) {
            Table table = tables.computeIfAbsent(
                    ResponseSection.source(section),
                    key -> Table.read(section.path("data", file), ResponseSection.reading(section, reading)));
            Map<String, Table> others = new LinkedHashMap<>(further);
            ResponseSection.further(top, section)
                    .forEach((name, other) -> others.computeIfAbsent(
                            name,
                            absent -> tables.computeIfAbsent(
                                    ResponseSection.furtherSource(other, file),
                                    key -> Table.read(
                                            other.path("data", file),
                                            ResponseSection.reading(other, reading.forFurtherTable())))));
            ResponseSpec spec = (ResponseSpec) SectionReader.get().read(section, table);
            for (Map.Entry<String, Table> other : others.entrySet()) {
                spec = spec.with(other.getKey(), other.getValue());
            }
            responses.add(spec);
        }
        return new ModelFile(responses, options, requests);
    }

    /** Returns the responses, in the file's order. */
    public List<ResponseSpec> responses() {
        return responses;
    }

    /** Returns the default options, changed as the file says. */
    public FitOptions options() {
        return options;
    }

    /**
     * Returns what the file asks for after the fit, by key: {@code anova}, {@code means}, {@code adjust}, {@code
     * control}, {@code scale}, {@code at}, {@code checks} and {@code seed}. The values are written as on the command
     * line. The seed is not among the {@link #options()}, since only some methods take one.
     */
    public Map<String, List<String>> requests() {
        return requests;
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
        if (top.has("draws")) {
            options = options.withSetting("draws", Integer.toString(top.positive("draws")));
        }
        return adjusted(top, options).withShares(top.has("r2") && top.flag("r2"));
    }

    private static FitOptions adjusted(TomlSection top, FitOptions options) {
        if (top.has("df") && top.has("sandwich")) {
            throw top.refuse(
                    "'df' and 'sandwich' exclude each other, since a sandwich has degrees of freedom of its own. Drop"
                            + " one.");
        }
        if (top.has("sandwich")) {
            return options.withAdjustment(Adjustment.Kind.valueOf(
                    top.choice("sandwich", "cr0", "cr2", "cr3").toUpperCase(Locale.ROOT)));
        }
        boolean adjusted = top.has("df")
                && top.choice("df", "satterthwaite", "kenward-roger").equals("kenward-roger");
        return adjusted ? options.withAdjustment(Adjustment.Kind.KENWARD_ROGER) : options;
    }
}
