package org.polymix.formulas.saving;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.polymix.files.Json;
import org.polymix.files.Node;
import org.polymix.formulas.coding.DesignCoding;
import org.polymix.formulas.coding.GridAxes;
import org.polymix.formulas.coding.MatrixCoding;
import org.polymix.formulas.evaluation.Contrast;
import org.polymix.formulas.evaluation.Conversions;
import org.polymix.formulas.evaluation.ValueKind;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.syntax.Parser;
import org.polymix.formulas.terms.Grouping;
import org.polymix.formulas.terms.RelationCall;

/** A response's coding as JSON. Expressions are kept as their text, and parsed again. */
public final class CodingFormat {
    /** The edition of the rules by which cells are coded. A fit that states none has the first. */
    private static final int RULES = 2;

    private CodingFormat() {}

    public static Json write(DesignCoding.Predictor predictor) {
        Map<String, String> kinds = new TreeMap<>();
        predictor.conversions().kinds().forEach((column, kind) -> kinds.put(column, kind.name()));
        Json json = new Json()
                .put("kinds", kinds)
                .put("constants", new TreeMap<>(predictor.conversions().constants()))
                .put("labels", new TreeMap<>(predictor.conversions().levels()))
                .put("fixed", write(predictor.fixed()))
                .put("offsets", texts(predictor.offsets()))
                .put(
                        "effects",
                        predictor.effects().stream().map(CodingFormat::write).toList());
        if (!predictor.axes().isEmpty()) {
            json.put("axes", predictor.axes().stream().map(GridAxes::write).toList());
        }
        if (!predictor.conversions().legacy()) {
            json.put("rules", RULES);
        }
        predictor.meanOffset().ifPresent(mean -> json.put("meanOffset", mean));
        Json parameters = new Json();
        predictor
                .parameters()
                .forEach((name, coding) -> parameters.put(
                        name,
                        write(coding.fixed())
                                .put(
                                        "offsets",
                                        coding.offsets().stream()
                                                .map(Expr::text)
                                                .toList())));
        return predictor.parameters().isEmpty() ? json : json.put("parameters", parameters);
    }

    public static DesignCoding.Predictor read(Node node) {
        return new DesignCoding.Predictor(
                new Conversions(
                        node.get("kinds").map(kind -> kind.choice(ValueKind.class)),
                        node.get("constants").map(list -> list.list(Node::number)),
                        node.find("labels")
                                .map(labels -> labels.map(Node::texts))
                                .orElse(Map.of()),
                        true,
                        !node.has("rules")),
                matrix(node.get("fixed")),
                node.get("offsets").list(CodingFormat::expression),
                node.get("effects").list(CodingFormat::effect),
                node.find("parameters")
                        .map(all -> all.map(CodingFormat::parameter))
                        .orElse(Map.of()),
                node.find("axes").map(all -> all.list(GridAxes::read)).orElse(List.of()),
                node.find("meanOffset").stream().mapToDouble(Node::number).findFirst());
    }

    private static Json write(DesignCoding.Effect effect) {
        Grouping grouping = effect.grouping();
        Json json = new Json()
                .put("group", effect.group())
                .put("firstComponent", effect.firstComponent())
                .put("design", write(effect.design()))
                .put("name", grouping.name())
                .put(
                        "members",
                        grouping.members().stream().map(CodingFormat::write).toList())
                .put("optional", grouping.optional())
                .put("scaled", grouping.scaled())
                .put("asWritten", effect.asWritten());
        return grouping.relation()
                .map(call -> json.put(
                        "relation",
                        new Json()
                                .put("name", call.name())
                                .put("keywords", call.keywords())
                                .put("settings", call.settings())
                                .put("table", call.table())))
                .orElse(json);
    }

    private static DesignCoding.Effect effect(Node node) {
        Grouping grouping = new Grouping(
                node.get("name").text(),
                node.get("members").list(CodingFormat::member),
                node.get("optional").flag(),
                node.get("scaled").flag(),
                node.find("relation")
                        .map(call -> new RelationCall(
                                call.get("name").text(),
                                call.get("keywords").texts(),
                                call.get("settings").map(Node::text),
                                call.get("table").text())));
        return new DesignCoding.Effect(
                node.get("group").whole(),
                node.get("firstComponent").whole(),
                matrix(node.get("design")),
                grouping,
                node.get("asWritten").flag());
    }

    private static Json write(Grouping.Member member) {
        Json json = new Json().put("parts", texts(member.parts())).put("sign", member.sign());
        return member.weight() == null
                ? json
                : json.put("weight", member.weight().text());
    }

    private static Grouping.Member member(Node node) {
        return new Grouping.Member(
                node.get("parts").list(CodingFormat::expression),
                node.get("sign").number(),
                node.find("weight").map(CodingFormat::expression).orElse(null));
    }

    private static Json write(MatrixCoding coding) {
        return new Json()
                .put(
                        "terms",
                        coding.terms().stream()
                                .map(term ->
                                        term.stream().map(CodingFormat::write).toList())
                                .toList())
                .put("names", coding.names());
    }

    private static Json write(MatrixCoding.Part part) {
        Json json = new Json()
                .put("variable", part.variable().text())
                .put("levels", part.levels())
                .put("width", part.width());
        part.contrast()
                .ifPresent(contrast -> json.put(
                        "contrast",
                        new Json()
                                .put("scheme", contrast.scheme().name())
                                .put("base", contrast.base())
                                .put("numbered", contrast.numbered())
                                .put("most", contrast.most())
                                .put("levels", contrast.levels())
                                .put("suffixes", List.copyOf(contrast.weights().keySet()))
                                .put("weights", List.copyOf(contrast.weights().values()))));
        return json;
    }

    private static Contrast contrast(Node node) {
        if (node.get("scheme").choice(Contrast.Scheme.class) == Contrast.Scheme.GIVEN) {
            Map<String, List<Double>> weights = new LinkedHashMap<>();
            List<String> suffixes = node.get("suffixes").texts();
            node.get("weights")
                    .list(column -> column.list(Node::number))
                    .forEach(column -> weights.put(suffixes.get(weights.size()), column));
            return Contrast.given(node.get("levels").texts(), weights);
        }
        return new Contrast(
                node.get("scheme").choice(Contrast.Scheme.class),
                node.get("base").text(),
                node.get("numbered").flag(),
                node.get("most").whole());
    }

    private static MatrixCoding matrix(Node node) {
        Function<Node, MatrixCoding.Part> part = p -> new MatrixCoding.Part(
                expression(p.get("variable")),
                p.get("levels").texts(),
                p.get("width").whole(),
                p.find("contrast").map(CodingFormat::contrast));
        return new MatrixCoding(
                node.get("terms").list(term -> term.list(part)),
                node.get("names").texts());
    }

    private static List<String> texts(List<Expr> expressions) {
        return expressions.stream().map(Expr::text).toList();
    }

    private static Expr expression(Node node) {
        return Parser.parse(node.text(), "saved term");
    }

    private static DesignCoding.OfParameter parameter(Node node) {
        List<Expr> offsets = node.find("offsets")
                .map(all -> all.list(CodingFormat::expression))
                .orElse(List.of());
        return new DesignCoding.OfParameter(matrix(node), offsets);
    }
}
