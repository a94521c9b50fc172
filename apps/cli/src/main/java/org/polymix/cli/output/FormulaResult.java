package org.polymix.cli.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.files.Json;
import org.polymix.files.options.Option;
import org.polymix.files.options.OptionValues;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.formulas.options.ResponseOptions;
import org.polymix.report.internal.Wording;
import org.polymix.tables.ModelSource;

/** The result of a model that was stated in formulas. */
public record FormulaResult(Design design, Fit fit) implements Result {
    @Override
    public ModelSource source() {
        return design;
    }

    @Override
    public String heading() {
        List<String> parts = new ArrayList<>();
        for (int r = 0; r < design.responses().size(); r++) {
            ResponseSpec spec = design.responses().get(r);
            ResponseFit response = fit.responses().get(r);
            StringBuilder lines = new StringBuilder(line("Formula", spec.formula()))
                    .append(line("Family", Wording.distribution(response)))
                    .append(line("Varying", String.join("; ", parameters(spec).values())))
                    .append(line("Levels", String.join(" < ", response.categories())));
            for (Option option : ResponseOptions.ALL) {
                option.trait(Option.Trait.HEADING)
                        .ifPresent(label -> lines.append(line(label, value(spec.options(), option))));
            }
            parts.add(lines + line("Data", spec.table().name()));
        }
        return String.join("\n", parts);
    }

    @Override
    public void addTo(Json json) {
        Map<String, String> formulas = new LinkedHashMap<>();
        Json parameters = new Json();
        for (int r = 0; r < design.responses().size(); r++) {
            String name = fit.responses().get(r).name();
            formulas.put(name, design.responses().get(r).formula());
            parameters.put(name, parameters(design.responses().get(r)));
        }
        json.put("formulas", formulas).put("parameterFormulas", parameters);
    }

    private static String value(OptionValues values, Option option) {
        if (option.kind() != Option.Kind.PAIRS) {
            return String.join(", ", values.written(option));
        }
        return values.pairs(option).entrySet().stream()
                .map(pair -> pair.getKey() + " = " + pair.getValue())
                .collect(Collectors.joining(", "));
    }

    private static Map<String, String> parameters(ResponseSpec spec) {
        Map<String, String> formulas = new LinkedHashMap<>(spec.parameters());
        if (spec.zeroInflated().isPresent()) {
            formulas.put(
                    ResponseOptions.ZERO,
                    ResponseOptions.ZERO + " ~ "
                            + spec.zeroInflated().get().replace('~', ' ').strip());
        }
        return formulas;
    }

    private static String line(String label, String value) {
        return value.isEmpty() ? "" : Summary.labelled(label, value);
    }
}
