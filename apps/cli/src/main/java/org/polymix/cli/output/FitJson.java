package org.polymix.cli.output;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.files.Json;
import org.polymix.inference.Criteria;
import org.polymix.inference.Estimability;
import org.polymix.inference.WaldTest;
import org.polymix.inference.WaldTests;
import org.polymix.report.internal.Tables;

/** The JSON form of a result. Keys may be added; to change or remove one takes a new format number. */
public final class FitJson {
    private static final int FORMAT = 1;

    private FitJson() {}

    /** Describes a result that took this long, counted from when its tables had been read. */
    public static Json of(Result result, Inferences inferences, double seconds) {
        Fit fit = result.fit();
        Json observations = new Json();
        Json families = new Json();
        Json links = new Json();
        Json modifiers = new Json();
        for (ResponseFit response : fit.responses()) {
            observations.put(response.name(), response.observations());
            families.put(response.name(), response.family());
            if (response.modifications().link().isPresent()) {
                links.put(response.name(), response.modifications().link().get());
            }
            modifiers.put(response.name(), response.modifications().modifiers());
        }
        Json json = new Json()
                .put("format", FORMAT)
                .put("method", fit.method())
                .put("criterion", fit.criterion().name())
                .put("settings", fit.settings())
                .put("converged", fit.converged())
                .put("singular", fit.singular())
                .put("logLik", fit.logLik())
                .put("logLikError", fit.logLikError())
                .put("algebra", fit.algebra().name().toLowerCase(Locale.ROOT))
                .put("maximized", fit.maximized())
                .put("aic", Criteria.aic(fit))
                .put("bic", Criteria.bic(fit))
                .put("observations", observations)
                .put("families", families)
                .put("links", links)
                .put("modifiers", modifiers)
                .put("fixed", fixed(fit))
                .put(
                        "random",
                        fit.random().stream().map(block -> group(fit, block)).toList())
                .put(
                        "residual",
                        fit.residual().stream()
                                .map(block -> block("response", block))
                                .toList())
                .put("family", family(fit))
                .put("shares", ofResponses(fit.shares()))
                .put("explained", ofResponses(fit.explained()))
                .put("errors", errors(fit));
        json.put("estimates", estimates(fit));
        inferences.addTo(json);
        result.addTo(json);
        return json.put("diagnostics", fit.diagnostics())
                .put(
                        "warnings",
                        Stream.concat(result.warnings().stream(), inferences.warnings().stream())
                                .toList())
                .put("notes", inferences.notesWith(result))
                .put("timing", new Json().put("fitSeconds", seconds).put("evaluations", fit.evaluations()));
    }

    private static Json estimates(Fit fit) {
        return new Json()
                .put("of", fit.estimates().stream().map(Estimate::owner).toList())
                .put("names", fit.estimates().stream().map(Estimate::name).toList())
                .put(
                        "values",
                        Estimability.estimates(fit).stream()
                                .map(Estimate::value)
                                .toList())
                .put("point", fit.estimates().stream().map(Estimate::value).toList())
                .put("covariance", fit.estimateCovariance())
                .put("monteCarloErrors", fit.monteCarloErrors())
                .put("unbounded", fit.unbounded());
    }

    private static Json errors(Fit fit) {
        Json json = new Json().put("kind", fit.adjustment().map(Tables::name).orElse("model"));
        fit.adjustment()
                .filter(found -> found.clusters() > 0)
                .ifPresent(found -> json.put("cluster", found.cluster()).put("clusters", found.clusters()));
        return json;
    }

    private static List<Json> ofResponses(List<Estimate> estimates) {
        return estimates.stream()
                .map(e -> estimate(new Json().put("response", e.owner()), e))
                .toList();
    }

    private static List<Json> family(Fit fit) {
        List<Estimate> estimates = Summary.familyParameters(fit);
        List<Json> rows = ofResponses(estimates);
        for (int j = 0; j < rows.size(); j++) {
            Estimate estimate = estimates.get(j);
            if (FamilyTables.regressed(fit.response(estimate.owner()), estimate).isPresent()) {
                rows.get(j)
                        .put("statistic", FamilyTables.statistic(estimate))
                        .put("p", FamilyTables.probability(estimate));
            }
        }
        return rows;
    }

    private static List<Json> fixed(Fit fit) {
        List<Json> fixed =
                ofResponses(Estimability.estimates(fit).subList(0, fit.fixed().size()));
        List<WaldTest> tests = WaldTests.coefficients(fit);
        for (int j = 0; j < tests.size(); j++) {
            WaldTest test = tests.get(j);
            fixed.get(j)
                    .put("statistic", test.estimate() / test.standardError())
                    .put("df", test.denominatorDegrees())
                    .put("p", test.probability());
        }
        return fixed;
    }

    static Json estimate(Json json, Estimate estimate) {
        return json.put("name", estimate.name())
                .put("estimate", estimate.value())
                .put("se", estimate.standardError());
    }

    private static Json group(Fit fit, CovarianceBlock block) {
        return block("group", block)
                .put("levels", fit.effects(block.name()).group().levels().size());
    }

    private static Json block(String owner, CovarianceBlock block) {
        Json json = new Json()
                .put(owner, block.name())
                .put("structure", block.structure())
                .put("components", block.components().names())
                .put("covariance", block.covariance())
                .put("se", block.covarianceErrors())
                .put(
                        "parameters",
                        block.parameters().stream()
                                .map(e -> estimate(new Json(), e))
                                .toList())
                .put("rank", block.rank())
                .put("singular", block.singular());
        block.relation().ifPresent(relation -> json.put("relation", relation));
        if (!block.components().strata().isEmpty()) {
            json.put("strata", block.components().strata());
        }
        return json;
    }
}
