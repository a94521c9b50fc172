package org.polymix.formulas;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polymix.api.fit.FitOptions;
import org.polymix.files.Input;
import org.polymix.files.TomlSection;
import org.polymix.files.options.Option;
import org.polymix.files.options.OptionKeys;
import org.polymix.files.options.OptionValues;
import org.polymix.formulas.options.EstimationOptions;
import org.polymix.formulas.options.RequestOptions;
import org.polymix.formulas.options.ResponseSection;
import org.polymix.tables.ReadOptions;
import org.polymix.tables.Table;

/** A TOML file that states a model's responses and how to fit it, with the tables that it names. Immutable. */
public final class ModelFile {
    private static final List<Option> OPTIONS = Stream.concat(
                    EstimationOptions.ALL.stream(), RequestOptions.ALL.stream())
            .toList();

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
        top.allowOnly(OptionKeys.of(OPTIONS, "response", "with"));
        OptionValues values = OptionKeys.read(top, OPTIONS);
        FitOptions options =
                OptionKeys.within(top, OPTIONS, () -> EstimationOptions.over(FitOptions.defaults(), values));
        Map<String, List<String>> requests = values.only(RequestOptions.ALL).given().stream()
                .collect(Collectors.toUnmodifiableMap(Option::name, values::written));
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
            ResponseSpec spec =
                    ResponseSpec.of(table, section.text("formula")).overriddenBy(ResponseSection.options(section));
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
     * Returns what the file asks for after the fit, by key, such as {@code means} and {@code seed}. The values are
     * written as on the command line. The seed is not among the {@link #options()}, since only some methods take one.
     */
    public Map<String, List<String>> requests() {
        return requests;
    }

    /** Builds the design of the responses. Each call builds it anew. */
    public Design design() {
        return Design.of(responses);
    }
}
