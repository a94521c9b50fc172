package org.polymix.inference.saving;

import java.util.List;
import org.polymix.api.fit.Estimate;
import org.polymix.api.internal.Results;
import org.polymix.api.model.Bounds;
import org.polymix.files.Json;
import org.polymix.files.Node;

/** Estimates and their bounds as JSON. */
final class EstimateFormat {
    private EstimateFormat() {}

    static Json write(Estimate estimate) {
        Json json = new Json()
                .put("name", estimate.name())
                .put("estimate", estimate.value())
                .put("se", estimate.standardError());
        if (!estimate.predictor().isEmpty()) {
            json.put("predictor", estimate.predictor()).put("term", estimate.term());
        }
        return estimate.isPositive() ? json.put("positive", true) : write(estimate.bounds(), json);
    }

    static List<Estimate> estimates(Node list, String owner) {
        return list.list(node -> estimate(node, owner));
    }

    static Estimate estimate(Node node, String owner) {
        if (node.has("predictor")) {
            return new Results.Coefficient(
                    owner,
                    node.get("predictor").text(),
                    node.get("term").text(),
                    node.get("estimate").number(),
                    node.get("se").number());
        }
        return Results.Bounded.of(
                new Results.Value(
                        owner,
                        node.get("name").text(),
                        node.get("estimate").number(),
                        node.get("se").number(),
                        node.has("positive")),
                bounds(node));
    }

    static Json write(Bounds bounds, Json json) {
        if (Double.isFinite(bounds.lower())) {
            json.put("above", bounds.lower());
        }
        return Double.isFinite(bounds.upper()) ? json.put("below", bounds.upper()) : json;
    }

    static Bounds bounds(Node node) {
        return node.has("positive")
                ? Bounds.POSITIVE
                : Bounds.of(
                        node.find("above").map(Node::number).orElse(Double.NEGATIVE_INFINITY),
                        node.find("below").map(Node::number).orElse(Double.POSITIVE_INFINITY));
    }

    /** Gives a coefficient its key, which release 0.2.0 saved only as part of its name. */
    static Estimate migrated(Estimate e, List<String> predictors) {
        if (!e.predictor().isEmpty()) {
            return e;
        }
        for (String predictor : predictors) {
            String start = Results.Coefficient.name(predictor, "");
            if (e.name().startsWith(start)) {
                String term = e.name().substring(start.length());
                return new Results.Coefficient(e.owner(), predictor, term, e.value(), e.standardError());
            }
        }
        return e;
    }
}
