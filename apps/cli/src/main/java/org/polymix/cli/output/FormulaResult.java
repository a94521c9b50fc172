package org.polymix.cli.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
                    + line("Family", response.family())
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
        for (int r = 0; r < design.responses().size(); r++) {
            formulas.put(
                    fit.responses().get(r).name(), design.responses().get(r).formula());
        }
        json.put("formulas", formulas);
    }

    private static String line(String label, String value) {
        return value.isEmpty() ? "" : Summary.labelled(label, value);
    }
}
