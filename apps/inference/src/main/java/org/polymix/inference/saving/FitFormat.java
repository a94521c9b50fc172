package org.polymix.inference.saving;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Iteration;
import org.polymix.api.fit.Matrix;
import org.polymix.api.internal.Adjusted;
import org.polymix.api.internal.Results;
import org.polymix.api.model.SparseMatrix;
import org.polymix.files.Json;
import org.polymix.files.Node;

/** A fit as JSON, whole. */
final class FitFormat {
    private FitFormat() {}

    static Json write(Fit fit) {
        Json json = new Json()
                .put("method", fit.method())
                .put("criterion", fit.criterion().name())
                .put("settings", fit.settings())
                .put("converged", fit.converged())
                .put("logLik", fit.logLik())
                .put("logLikError", fit.logLikError())
                .put("monteCarloErrors", fit.monteCarloErrors())
                .put("algebra", fit.algebra().name())
                .put("maximized", fit.maximized())
                .put(
                        "responses",
                        fit.responses().stream().map(ResponseFitFormat::write).toList())
                .put(
                        "random",
                        fit.random().stream().map(CovarianceFormat::write).toList())
                .put(
                        "effects",
                        fit.effects().stream().map(CovarianceFormat::write).toList())
                .put("estimateCovariance", fit.estimateCovariance())
                .put("fixedCovarianceSlopes", fit.fixedCovarianceSlopes())
                .put("warnings", fit.warnings())
                .put("notes", fit.notes())
                .put("diagnostics", fit.diagnostics())
                .put("trace", fit.trace().stream().map(FitFormat::write).toList())
                .put("evaluations", fit.evaluations())
                .put("seconds", fit.seconds());
        fit.adjustment().ifPresent(adjustment -> json.put("adjustment", AdjustmentFormat.write((Adjusted) adjustment)));
        if (fit.unbounded().rows() > 0) {
            json.put("unbounded", fit.unbounded());
        }
        if (!fit.shares().isEmpty()) {
            json.put(
                    "shares",
                    fit.shares().stream()
                            .map(share -> EstimateFormat.write(share).put("owner", share.owner()))
                            .toList());
            json.put(
                    "explained",
                    fit.explained().stream()
                            .map(share -> EstimateFormat.write(share).put("owner", share.owner()))
                            .toList());
        }
        fit.curvature().ifPresent(at -> {
            Json kept = new Json()
                    .put("factors", at.factors())
                    .put("precision", write(at.precision()))
                    .put("cross", write(at.cross()));
            at.prior().ifPresent(prior -> kept.put("prior", write(prior)));
            json.put("curvature", kept);
        });
        return json;
    }

    static Fit read(Node node) {
        List<CovarianceBlock> random = node.get("random").list(CovarianceFormat::block);
        List<Node> effects = node.get("effects").list(Function.identity());
        Matrix covariance = node.get("estimateCovariance").matrix();
        return new Results.Whole(
                node.get("method").text(),
                node.get("criterion").choice(Criterion.class),
                node.get("settings").map(Node::text),
                node.get("converged").flag(),
                node.get("logLik").number(),
                node.find("logLikError").map(Node::number).orElse(0.0),
                node.find("monteCarloErrors")
                        .map(list -> list.list(Node::number))
                        .orElse(List.of()),
                node.find("algebra").map(at -> at.choice(Algebra.class)).orElse(Algebra.DIRECT),
                node.get("maximized").flag(),
                node.get("responses").list(ResponseFitFormat::response),
                random,
                IntStream.range(0, random.size())
                        .mapToObj(g -> CovarianceFormat.effects(effects.get(g), random.get(g)))
                        .toList(),
                covariance,
                node.find("unbounded").map(Node::matrix).orElse(Matrix.of(0, covariance.columns())),
                node.get("fixedCovarianceSlopes").list(Node::matrix),
                node.find("curvature")
                        .map(at -> new Results.AtMode(
                                at.get("factors").list(Node::matrix),
                                sparse(at.get("precision")),
                                sparse(at.get("cross")),
                                at.find("prior").map(FitFormat::sparse))),
                node.find("shares").map(list -> list.list(FitFormat::share)).orElse(List.of()),
                node.find("explained").map(list -> list.list(FitFormat::share)).orElse(List.of()),
                node.find("adjustment").map(AdjustmentFormat::read),
                node.get("warnings").texts(),
                node.get("notes").texts(),
                node.get("diagnostics").map(Node::number),
                node.get("trace").list(FitFormat::step),
                node.get("evaluations").whole(),
                node.get("seconds").number());
    }

    private static Estimate share(Node node) {
        return EstimateFormat.estimate(node, node.get("owner").text());
    }

    private static Json write(Iteration step) {
        return new Json()
                .put("method", step.method())
                .put("number", step.number())
                .put("step", step.step())
                .put("logLik", step.logLik())
                .put("distance", step.distance());
    }

    private static Iteration step(Node node) {
        return new Results.Step(
                node.get("method").text(),
                node.get("number").whole(),
                node.get("step").text(),
                node.get("logLik").number(),
                node.get("distance").number());
    }

    private static Json write(SparseMatrix matrix) {
        int entries = matrix.start(matrix.rows());
        return new Json()
                .put("width", matrix.columns())
                .put(
                        "starts",
                        IntStream.rangeClosed(0, matrix.rows())
                                .map(matrix::start)
                                .toArray())
                .put("columns", IntStream.range(0, entries).map(matrix::column).toArray())
                .put(
                        "values",
                        IntStream.range(0, entries).mapToDouble(matrix::value).toArray());
    }

    private static SparseMatrix sparse(Node node) {
        double[] starts = node.get("starts").numbers();
        double[] columns = node.get("columns").numbers();
        double[] values = node.get("values").numbers();
        SparseMatrix.Builder matrix = SparseMatrix.builder(node.get("width").whole());
        for (int row = 1; row < starts.length; row++) {
            for (int k = (int) starts[row - 1]; k < starts[row]; k++) {
                matrix.add((int) columns[k], values[k]);
            }
            matrix.endRow();
        }
        return matrix.build();
    }
}
