package org.polymix.formulas;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Response;
import org.polymix.files.Json;
import org.polymix.files.Node;

/** Gives a response the link, the modifiers and the further columns that were stated, and saves that statement. */
final class Modifiers {
    private Modifiers() {}

    /** Returns the further columns, other than that of censoring. */
    static List<Expr> columns(ResponseSpec spec) {
        if (spec.columns().containsKey(Censoring.ROLE)) {
            throw new InvalidInputException("Censoring is not among a family's columns. Write {censored = "
                    + spec.columns().get(Censoring.ROLE) + "} instead.");
        }
        return spec.columns().values().stream().<Expr>map(Expr.Name::new).toList();
    }

    /** Takes the codes of censoring apart from the frame, since new rows need none. */
    static void apply(ResponseSpec spec, ModelFrame frame, Optional<double[]> censoring, Response.Builder response) {
        spec.link().ifPresent(response::link);
        for (Map.Entry<String, String> column : spec.columns().entrySet()) {
            response.column(column.getKey(), frame.numbers(new Expr.Name(column.getValue())));
        }
        if (spec.truncated()) {
            response.modifier("truncated");
        }
        if (spec.censored().isPresent()) {
            response.modifier(Censoring.ROLE).column(Censoring.ROLE, censoring.orElse(new double[frame.size()]));
        }
        if (spec.zeroInflated().isPresent()) {
            response.modifier("zero-inflated");
        }
    }

    static void write(ResponseSpec spec, Json json) {
        spec.link().ifPresent(name -> json.put("link", name));
        spec.zeroInflated().ifPresent(terms -> json.put("zeroInflated", terms));
        spec.censored().ifPresent(column -> json.put("censored", column));
        if (spec.truncated()) {
            json.put("truncated", true);
        }
        if (!spec.parameters().isEmpty()) {
            json.put("parameters", List.copyOf(spec.parameters().values()));
        }
        if (!spec.columns().isEmpty()) {
            json.put("columns", spec.columns());
        }
    }

    static ResponseSpec read(Node node, ResponseSpec plain) {
        ResponseSpec spec =
                plain.truncated(node.has("truncated") && node.get("truncated").flag());
        spec = node.has("link") ? spec.link(node.get("link").text()) : spec;
        spec = node.has("zeroInflated")
                ? spec.zeroInflated(node.get("zeroInflated").text())
                : spec;
        spec = node.has("censored") ? spec.censored(node.get("censored").text()) : spec;
        spec = node.has("parameters")
                ? spec.parameter(node.get("parameters").texts().toArray(String[]::new))
                : spec;
        if (node.has("columns")) {
            for (Map.Entry<String, String> column :
                    node.get("columns").map(Node::text).entrySet()) {
                spec = spec.column(column.getKey(), column.getValue());
            }
        }
        return spec;
    }
}
