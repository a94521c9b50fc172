package org.polymix.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.polymix.files.Json;
import org.polymix.inference.Means;
import org.polymix.report.internal.MeansTables;

/** Tables of marginal means, each under the text that asked for it, as text and as JSON. */
public record MeansResult(Map<String, Means> tables) {
    /** Returns the tables as paragraphs. */
    public String text() {
        List<String> parts = new ArrayList<>();
        tables.forEach((spec, means) -> parts.add("Marginal means of " + spec + ":\n" + MeansTables.means(means)
                + (means.pairs().isEmpty() ? "" : "\nComparisons:\n" + MeansTables.pairs(means))
                + means.notes().stream().map(note -> " " + note + "\n").collect(Collectors.joining())));
        return String.join("\n", parts);
    }

    /** Adds the rows of all tables. */
    public void addTo(Json json) {
        List<Json> rows = new ArrayList<>();
        List<Json> pairs = new ArrayList<>();
        List<Json> notes = new ArrayList<>();
        tables.forEach((spec, means) -> {
            means.means().forEach(row -> rows.add(json(spec, row)));
            means.pairs().forEach(row -> pairs.add(json(spec, row).put("p", row.probability())));
            means.notes().forEach(note -> notes.add(new Json().put("spec", spec).put("text", note)));
        });
        json.put("means", rows).put("pairs", pairs).put("meansNotes", notes);
    }

    private static Json json(String spec, Means.Row row) {
        return new Json()
                .put("spec", spec)
                .put("response", row.response())
                .put("name", row.name())
                .put("at", row.at())
                .put("estimate", row.estimate())
                .put("se", row.standardError())
                .put("df", row.degrees())
                .put("lower", row.lower())
                .put("upper", row.upper())
                .put("estimable", row.estimable());
    }
}
