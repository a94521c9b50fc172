package org.polymix.cli.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.files.Json;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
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
            parts.add(line("Formula", spec.formula())
                    + line("Family", family(response))
                    + line("Varying", String.join("; ", parameters(spec).values()))
                    + line("Censored", spec.censored().orElse(""))
                    + line(
                            "Columns",
                            spec.columns().entrySet().stream()
                                    .map(c -> c.getKey() + " = " + c.getValue())
                                    .collect(Collectors.joining(", ")))
                    + line("Levels", String.join(" < ", response.categories()))
                    + line("Residual", spec.residual().orElse(""))
                    + line("Weights", spec.weights().orElse(""))
                    + line("Data", spec.table().name()));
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

    private static String family(ResponseFit response) {
        List<String> parts = new ArrayList<>(List.of(response.family()));
        response.modifications().link().ifPresent(link -> parts.add(link + " link"));
        parts.addAll(response.modifications().modifiers());
        return String.join(", ", parts);
    }

    private static Map<String, String> parameters(ResponseSpec spec) {
        Map<String, String> formulas = new LinkedHashMap<>(spec.parameters());
        if (spec.zeroInflated().isPresent()) {
            formulas.put(
                    "zero",
                    "zero ~ " + spec.zeroInflated().get().replace('~', ' ').strip());
        }
        return formulas;
    }

    private static String line(String label, String value) {
        return value.isEmpty() ? "" : Summary.labelled(label, value);
    }
}
