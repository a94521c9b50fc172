package org.polymix.formulas.coding;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Support;
import org.polymix.formulas.evaluation.Contrast;
import org.polymix.formulas.evaluation.Conversions;
import org.polymix.formulas.evaluation.ExprEvaluator;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.evaluation.Summaries;
import org.polymix.formulas.options.ResponseOptions;
import org.polymix.formulas.options.StatedResponse;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.terms.Abilities;
import org.polymix.formulas.terms.Censoring;
import org.polymix.formulas.terms.CompleteRows;
import org.polymix.formulas.terms.Formula;
import org.polymix.formulas.terms.ParameterTerms;
import org.polymix.formulas.terms.RandomTerm;
import org.polymix.formulas.terms.Structures;
import org.polymix.tables.Table;
import org.polymix.tables.declared.Declaration;

/** One response while its design is built: its parsed parts, and the frame of its complete rows. */
public final class ResponseDraft {

    private final int index;
    private final String name;
    private final StatedResponse spec;
    private final Map<String, ParameterTerms> parameters;
    private final Optional<Expr> censoring;
    private final Formula formula;
    private final Optional<Expr> weights;
    private final Optional<ResidualTerm> residual;
    private final Consumer<String> warnings;
    private final Abilities abilities;
    private final ModelFrame frame;

    public ResponseDraft(
            int index,
            String name,
            StatedResponse spec,
            Formula parsed,
            Conversions declared,
            Abilities abilities,
            Structures structures,
            Consumer<String> warnings) {
        this.index = index;
        this.name = name;
        Formula stated = parsed.withRandom(term -> term.related(spec, abilities));
        this.abilities = abilities;
        this.warnings = warnings;
        this.spec = spec;
        parameters = ParameterTerms.of(spec, stated.response());
        censoring = spec.options().find(ResponseOptions.CENSORED).map(text -> Censoring.parse(text, spec.table()));
        weights = spec.options().find(ResponseOptions.WEIGHTS).map(Expr.Name::new);
        residual = spec.options()
                .find(ResponseOptions.RESIDUAL)
                .map(text -> ResidualTerm.parse(text, abilities).withNeededArguments(structures));
        ExprEvaluator evaluator = new ExprEvaluator(spec.table(), declared);
        CompleteRows complete = completeRows(stated, evaluator);
        ModelFrame whole = new ModelFrame(evaluator, complete.rows(name));
        complete.warning(name).ifPresent(warnings);
        frame = weights.map(column -> new ModelFrame(evaluator, Weights.weighed(column, whole, name, warnings)))
                .orElse(whole);
        formula = stated.withRandom(term -> term.sparse(frame, abilities));
        Formula.bareBarWarning(spec.formula()).ifPresent(warnings);
        for (RandomTerm term : stated.random()) {
            if (term.design().intercept() && term.id().isEmpty() && abilities.isSerial(term.structure())) {
                warnings.accept("In " + term.text() + " the intercept is the first component of the sequence. For one"
                        + " component at each time, write " + term.structure() + "(0 + time | group).");
            }
        }
    }

    int index() {
        return index;
    }

    public String name() {
        return name;
    }

    public Formula formula() {
        return formula;
    }

    public ModelFrame frame() {
        return frame;
    }

    /** Returns a further table by its name. */
    public Table further(String table) {
        return Objects.requireNonNull(spec.further().get(table));
    }

    public Abilities abilities() {
        return abilities;
    }

    /** Tells whether the family takes values of this kind. */
    boolean supports(Support support) {
        return abilities.supports(spec.family(), support);
    }

    /**
     * Tells whether a variable is a factor whose source says that its order is no ranking, and nothing else ranks it.
     */
    boolean isUnordered(Expr variable) {
        ExprEvaluator evaluator = frame.evaluator();
        Optional<String> header =
                evaluator.column(ExprEvaluator.source(variable)).map(evaluator.cells()::header);
        boolean ranked = evaluator.traits(variable).contrast().equals(Contrast.ORDERED)
                || spec.options().entries(ResponseOptions.LEVELS).keySet().stream()
                        .map(evaluator.cells()::header)
                        .anyMatch(header.orElse("")::equals);
        return !ranked
                && header.map(spec.table().declarations()::get)
                        .filter(Declaration::unordered)
                        .isPresent();
    }

    void warn(String text) {
        warnings.accept(text);
    }

    /** Learns the coding of the fixed part, and completes it with that of the random terms. */
    public DesignCoding.Predictor learn(List<DesignCoding.Effect> effects) {
        MatrixCoding fixed = MatrixCoding.learn(formula.fixed(), frame, false);
        Map<String, DesignCoding.OfParameter> regressed = new LinkedHashMap<>();
        parameters.forEach((parameter, terms) -> regressed.put(
                parameter,
                new DesignCoding.OfParameter(MatrixCoding.learn(terms.fixed(), frame, false), terms.offsets())));
        return new DesignCoding.Predictor(
                frame.evaluator().conversions(),
                fixed,
                formula.offsets(),
                List.copyOf(effects),
                regressed,
                GridAxes.learn(fixed, formula.offsets(), Modifiers.columns(spec), frame),
                formula.offsets().stream()
                        .mapToDouble(offset -> Summaries.mean(frame.numbers(offset)))
                        .reduce(Double::sum));
    }

    /** Applies the coding to the rows that it was learnt from. */
    public Response build(DesignCoding coding) {
        Observations y = LeftSide.evaluate(this);
        boolean trials = weights.isPresent() && Weights.hasProportions(y) && supports(Support.SUCCESSES);
        Response.Builder response = Response.builder(
                        trials ? Weights.successes(y, frame.numbers(weights.orElseThrow()), warnings) : y,
                        spec.family())
                .fixed(coding.predictors().get(index).fixed().names(), coding.fixed(index, frame));
        coding.effects(index, frame).forEach(response::effects);
        if (!formula.offsets().isEmpty()) {
            response.offset(coding.offset(index, frame));
        }
        weights.filter(column -> !trials).ifPresent(column -> response.weights(frame.numbers(column)));
        residual.ifPresent(term -> response.residual(term.evaluate(this)));
        Modifiers.apply(spec, frame, censoring.map(expr -> Censoring.codes(expr, frame)), response);
        coding.addParameters(index, frame, response);
        return response.build();
    }

    private CompleteRows completeRows(Formula formula, ExprEvaluator evaluator) {
        CompleteRows complete = new CompleteRows(evaluator);
        complete.require(List.of(formula.response()));
        complete.columns(formula.mentioned());
        complete.require(formula.fixed().variables());
        complete.require(formula.offsets());
        for (RandomTerm term : formula.random()) {
            complete.require(term.design().variables());
            if (term.grouping().isPlaced()) {
                term.grouping().members().forEach(member -> complete.columns(member.parts()));
            } else {
                complete.require(term.grouping());
            }
        }
        for (ParameterTerms terms : parameters.values()) {
            complete.columns(terms.mentioned());
            complete.require(terms.fixed().variables());
            complete.require(terms.offsets());
        }
        complete.require(censoring.stream().toList());
        complete.require(Modifiers.columns(spec));
        complete.require(weights.stream().toList());
        residual.ifPresent(term -> {
            complete.require(List.of(term.component()));
            complete.require(term.unit());
            complete.require(term.by());
        });
        return complete;
    }
}
