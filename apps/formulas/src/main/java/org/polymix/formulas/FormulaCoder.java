package org.polymix.formulas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Group;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.files.Json;
import org.polymix.files.Node;
import org.polymix.files.options.OptionKeys;
import org.polymix.files.options.OptionValues;
import org.polymix.formulas.coding.DesignCoding;
import org.polymix.formulas.coding.GridAxes;
import org.polymix.formulas.coding.MatrixCoding;
import org.polymix.formulas.coding.Memberships;
import org.polymix.formulas.coding.Modifiers;
import org.polymix.formulas.evaluation.ColumnDays;
import org.polymix.formulas.evaluation.Conversions;
import org.polymix.formulas.evaluation.Evaluated;
import org.polymix.formulas.evaluation.EvaluatedGrids;
import org.polymix.formulas.evaluation.ExprEvaluator;
import org.polymix.formulas.evaluation.Labels;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.evaluation.ValueKind;
import org.polymix.formulas.options.ResponseOptions;
import org.polymix.formulas.options.StatedResponse;
import org.polymix.formulas.saving.BackTransforms;
import org.polymix.formulas.saving.CodingFormat;
import org.polymix.formulas.saving.MissingGroups;
import org.polymix.formulas.saving.RelatedCoding;
import org.polymix.formulas.saving.UnseenTimes;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.terms.Abilities;
import org.polymix.formulas.terms.CompleteRows;
import org.polymix.formulas.terms.Formula;
import org.polymix.formulas.terms.Structures;
import org.polymix.tables.Column;
import org.polymix.tables.ModelSource;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;

/** The formulas of a model, and the coding that they learnt from its data. */
final class FormulaCoder implements Coder {
    private static final Table NO_DATA = Table.builder("").build();

    private final List<Stated> responses;
    private final DesignCoding coding;
    private final List<String> abilities;
    private final Map<String, Basis> relations;

    /**
     * A response's name, its statement without the data, and the indices of its table and its further ones.
     *
     * @param evaluated whether its name is an expression that another program evaluated, such as {@code log(y)}
     */
    private record Stated(
            String name,
            StatedResponse spec,
            int table,
            Map<String, Integer> further,
            EvaluatedGrids grids,
            boolean evaluated) {
        StatedResponse on(List<Table> tables) {
            Map<String, Table> others = new LinkedHashMap<>();
            further.forEach((key, index) -> others.put(key, tables.get(index)));
            return spec.on(tables.get(table), others);
        }
    }

    private FormulaCoder(
            List<Stated> responses, DesignCoding coding, List<String> abilities, Map<String, Basis> relations) {
        this.relations = relations;
        this.responses = responses;
        this.coding = coding;
        this.abilities = abilities;
    }

    static Coder of(Design design, DesignCoding coding, List<String> abilities) {
        List<Stated> responses = new ArrayList<>();
        List<StatedResponse> specs =
                design.responses().stream().map(spec -> spec.stated).toList();
        for (StatedResponse spec : specs) {
            String name = design.model().responses().get(responses.size()).name();
            Map<String, Integer> further = new LinkedHashMap<>();
            spec.further()
                    .forEach((key, table) -> further.put(key, design.tables().indexOf(table)));
            responses.add(new Stated(
                    name,
                    spec.on(NO_DATA, Map.of()),
                    design.tables().indexOf(spec.table()),
                    further,
                    EvaluatedGrids.of(spec.table()),
                    Evaluated.isExpression(Formula.response(spec.formula()), spec.table())));
        }
        return new FormulaCoder(responses, coding, abilities, RelatedCoding.bases(specs, coding));
    }

    static Coder read(Node node, Fit fit) {
        List<Group> groups = fit.effects().stream().map(Effects::group).toList();
        Node responses = node.get("responses");
        Optional<Node> related = node.find("relations");
        return new FormulaCoder(
                responses.list(FormulaCoder::readStated),
                new DesignCoding(
                        responses.list(r -> CodingFormat.read(r.get("coding"))),
                        groups,
                        related.map(RelatedCoding::readPlaces).orElse(Map.of())),
                node.find("abilities").map(Node::texts).orElse(List.of()),
                related.map(RelatedCoding::readBases).orElse(Map.of()));
    }

    private static Stated readStated(Node node) {
        String name = node.get("name").text();
        OptionValues options = OptionKeys.load(node, ResponseOptions.ALL);
        return new Stated(
                name,
                new StatedResponse(NO_DATA, node.get("formula").text(), options, Map.of()),
                node.get("table").whole(),
                node.find("with").map(all -> all.map(Node::whole)).orElse(Map.of()),
                node.find("grids").map(EvaluatedGrids::read).orElse(new EvaluatedGrids(List.of())),
                node.find("evaluated").map(Node::flag).orElse(false));
    }

    @Override
    public Json describe() {
        List<Json> all = new ArrayList<>();
        for (Stated stated : responses) {
            StatedResponse spec = stated.spec();
            Json json = new Json()
                    .put("name", stated.name())
                    .put("table", stated.table())
                    .put("formula", spec.formula())
                    .put("family", spec.family());
            OptionKeys.save(spec.options(), ResponseOptions.ALL, json);
            if (!stated.further().isEmpty()) {
                json.put("with", stated.further());
            }
            if (!stated.grids().grids().isEmpty()) {
                json.put("grids", stated.grids().write());
            }
            if (stated.evaluated()) {
                json.put("evaluated", true);
            }
            all.add(json.put("coding", CodingFormat.write(coding.predictors().get(all.size()))));
        }
        Json json = new Json().put("responses", all);
        if (!relations.isEmpty()) {
            json.put("relations", RelatedCoding.write(relations, coding.places()));
        }
        return abilities.isEmpty() ? json : json.put("abilities", abilities);
    }

    @Override
    public Map<String, Basis> relations() {
        return relations;
    }

    @Override
    public int furtherTables() {
        int last = responses.stream().mapToInt(Stated::table).max().orElse(0);
        return (int) responses.stream()
                .flatMap(stated -> stated.further().values().stream())
                .filter(table -> table > last)
                .distinct()
                .count();
    }

    @Override
    public List<String> targets() {
        return responses.stream().map(Stated::name).toList();
    }

    @Override
    public ModelSource restate(List<Table> tables, Engine engine) {
        return Design.build(
                responses.stream().map(r -> new ResponseSpec(r.on(tables))).toList(),
                Abilities.saved(abilities, () -> engine),
                new Structures(() -> engine),
                coding.predictors().get(0).conversions().legacy());
    }

    @Override
    public Map<String, List<String>> terms(String response) {
        Map<String, List<String>> terms = new LinkedHashMap<>();
        codedTerms(response).stream()
                .filter(term -> !term.variables().isEmpty())
                .forEach(term -> terms.put(term.name(), term.columns()));
        return terms;
    }

    @Override
    public List<Term> codedTerms(String response) {
        return predictor(response).fixed().described();
    }

    @Override
    public List<Axis> axes(String response) {
        return GridAxes.of(predictor(response));
    }

    @Override
    public Optional<Offset> offset(String response) {
        return GridAxes.offset(predictor(response), stated(response).grids());
    }

    @Override
    public List<String> detached(String response) {
        return GridAxes.detached(predictor(response), stated(response).grids());
    }

    @Override
    public Optional<Transformation> transformation(String response) {
        Expr left = Formula.response(stated(response).spec().formula());
        return stated(response).evaluated() ? BackTransforms.ofText(left.title()) : BackTransforms.of(left);
    }

    @Override
    public Response grid(String response, Table points) {
        int index = targets().indexOf(response);
        DesignCoding.Predictor predictor = predictor(response);
        Table evaluated = stated(response)
                .grids()
                .evaluate(points, predictor.conversions().kinds());
        for (String name : points.columnNames()) {
            if (GridAxes.isInDays(predictor.fixed(), predictor.conversions(), name)) {
                evaluated = evaluated.with(name, ColumnDays.asText(points.numbers(name)));
            }
        }
        ModelFrame frame = new ModelFrame(
                new ExprEvaluator(evaluated, predictor.conversions()),
                IntStream.range(0, points.rows()).toArray());
        StatedResponse spec = responses.get(index).spec();
        Response.Builder design = Response.builder(Observations.of(response, new double[frame.size()]), spec.family())
                .fixed(predictor.fixed().names(), coding.fixed(index, frame))
                .offset(coding.offset(index, frame));
        // A fit of release 0.2.0 has no axis for a column that only its family reads.
        spec.options().pairs(ResponseOptions.COLUMN).forEach((role, name) -> {
            if (points.columnNames().contains(name)) {
                design.column(role, frame.numbers(new Expr.Name(name)));
            }
        });
        return design.build();
    }

    @Override
    public boolean suits(String target, Table data) {
        DesignCoding.Predictor predictor = predictor(target);
        Stream<Expr> groups = predictor.effects().stream()
                .flatMap(e -> e.grouping().members().stream())
                .flatMap(member -> member.parts().stream());
        return Stream.concat(needed(target).stream(), groups)
                .allMatch(expr -> isPresent(expr, data, predictor.conversions()));
    }

    @Override
    public Coded code(String target, Table data, boolean effects) {
        int index = targets().indexOf(target);
        DesignCoding.Predictor predictor = predictor(target);
        ExprEvaluator evaluator = new ExprEvaluator(data, predictor.conversions());
        CompleteRows complete = new CompleteRows(evaluator);
        complete.require(needed(target));
        List<DesignCoding.Effect> used = effects ? predictor.effects() : List.of();
        for (DesignCoding.Effect effect : used) {
            complete.require(variables(effect.design()));
            complete.require(MissingGroups.allowed(effect).grouping());
        }
        ModelFrame frame = new ModelFrame(evaluator, complete.rows(target));
        List<Group> groups = new ArrayList<>(coding.groups());
        for (DesignCoding.Effect effect : used) {
            for (Labels labels :
                    Memberships.labels(MissingGroups.allowed(effect).grouping(), frame, effect.asWritten())) {
                Group group = groups.get(effect.group());
                groups.set(effect.group(), group.withLevels(labels.absentFrom(group.levels())));
            }
        }
        List<DesignCoding.Effect> timed = new ArrayList<>();
        used.forEach(effect -> timed.add(UnseenTimes.extend(effect, groups, frame)));
        List<DesignCoding.Effect> known =
                timed.stream().map(MissingGroups::allowed).toList();
        List<DesignCoding.Predictor> predictors = new ArrayList<>(coding.predictors());
        predictors.set(
                index,
                new DesignCoding.Predictor(
                        predictor.conversions(),
                        predictor.fixed(),
                        predictor.offsets(),
                        known,
                        predictor.parameters(),
                        predictor.axes(),
                        predictor.meanOffset()));
        DesignCoding extended = new DesignCoding(predictors, groups, coding.places());
        StatedResponse spec = responses.get(index).spec();
        Response.Builder design = Response.builder(Observations.of(target, new double[frame.size()]), spec.family())
                .fixed(predictor.fixed().names(), extended.fixed(index, frame))
                .offset(extended.offset(index, frame));
        if (effects) {
            extended.effects(index, frame).forEach(design::effects);
        }
        Modifiers.apply(spec, frame, Optional.empty(), design);
        extended.addParameters(index, frame, design);
        Expr left = Formula.response(spec.formula());
        return new Coded(
                frame.rows(),
                design.build(),
                groups,
                isPresent(left, data, predictor.conversions()) ? Optional.of(observed(left, frame)) : Optional.empty(),
                RelatedCoding.unseen(coding, groups, known, frame),
                MissingGroups.designs(timed, groups, frame));
    }

    private static Column observed(Expr left, ModelFrame frame) {
        if (left instanceof Expr.Call call && call.is("cbind")) {
            double[] shares = frame.numbersOrMissing(call.arguments().get(0));
            double[] failures = frame.numbersOrMissing(call.arguments().get(1));
            Arrays.setAll(shares, row -> shares[row] / (shares[row] + failures[row]));
            return Column.ofNumbers(shares);
        }
        ValueKind kind = frame.evaluator().kind(left);
        return kind == ValueKind.NUMBER || kind == ValueKind.LOGICAL
                ? Column.ofNumbers(frame.numbersOrMissing(left))
                : frame.evaluator().labels(left).select(frame.rows());
    }

    private Stated stated(String target) {
        return responses.get(targets().indexOf(target));
    }

    private DesignCoding.Predictor predictor(String target) {
        return coding.predictors().get(targets().indexOf(target));
    }

    /** Returns what a new row must have besides its random terms and offsets. */
    private List<Expr> needed(String target) {
        DesignCoding.Predictor predictor = predictor(target);
        List<Expr> needed = new ArrayList<>(variables(predictor.fixed()));
        predictor.parameters().values().forEach(parameter -> needed.addAll(variables(parameter.fixed())));
        needed.addAll(Modifiers.columns(responses.get(targets().indexOf(target)).spec()));
        return needed;
    }

    private static List<Expr> variables(MatrixCoding coding) {
        return coding.terms().stream()
                .flatMap(List::stream)
                .map(MatrixCoding.Part::variable)
                .toList();
    }

    private static boolean isPresent(Expr expr, Table data, Conversions conversions) {
        ExprEvaluator evaluator = new ExprEvaluator(data, conversions);
        return expr.names().stream()
                .allMatch(
                        name -> evaluator.isConstant(name) || evaluator.cells().has(name));
    }
}
