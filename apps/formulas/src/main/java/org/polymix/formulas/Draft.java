package org.polymix.formulas;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Support;

/** One response while its design is built: its parsed parts, and the frame of its complete rows. */
final class Draft {
    /** The structures whose components must be points of a sequence, which an intercept is not. */
    private static final Set<String> SERIAL = Set.of("ar1", "toep", "homtoep");

    private final int index;
    private final String name;
    private final String family;
    private final Formula formula;
    private final Optional<Expr> weights;
    private final Optional<ResidualTerm> residual;
    private final Consumer<String> warnings;
    private final Abilities abilities;
    private final Frame frame;

    Draft(int index, String name, ResponseSpec spec, Formula formula, Abilities abilities, Consumer<String> warnings) {
        this.index = index;
        this.name = name;
        this.formula = formula;
        this.abilities = abilities;
        this.warnings = warnings;
        family = spec.family();
        weights = spec.weights().map(Expr.Name::new);
        residual = spec.residual().map(ResidualTerm::parse);
        Evaluator evaluator = new Evaluator(spec.table(), declared(spec));
        CompleteRows complete = completeRows(evaluator);
        Frame whole = new Frame(evaluator, complete.rows(name));
        complete.warning(name).ifPresent(warnings);
        frame = weights.map(column -> new Frame(evaluator, Weights.weighed(column, whole, name, warnings)))
                .orElse(whole);
        for (RandomTerm term : formula.random()) {
            if (SERIAL.contains(term.structure())
                    && term.design().intercept()
                    && term.id().isEmpty()) {
                warnings.accept("In " + term.text() + " the intercept is the first component of the sequence. For one"
                        + " component at each time, write " + term.structure() + "(0 + time | group).");
            }
        }
    }

    int index() {
        return index;
    }

    String name() {
        return name;
    }

    Formula formula() {
        return formula;
    }

    Frame frame() {
        return frame;
    }

    Abilities abilities() {
        return abilities;
    }

    /** Tells whether the family takes values of this kind. */
    boolean supports(Support support) {
        return abilities.supports(family, support);
    }

    void warn(String text) {
        warnings.accept(text);
    }

    /** Learns the coding of the fixed part, and completes it with that of the random terms. */
    Coding.Predictor learn(List<Coding.Effect> effects) {
        MatrixCoding fixed = MatrixCoding.learn(formula.fixed(), frame, false);
        return new Coding.Predictor(frame.evaluator().conversions(), fixed, formula.offsets(), List.copyOf(effects));
    }

    /** Applies the coding to the rows that it was learnt from. */
    Response build(Coding coding) {
        Observations y = Outcome.evaluate(this);
        boolean trials = weights.isPresent() && Weights.hasProportions(y) && supports(Support.SUCCESSES);
        Response.Builder response = Response.builder(
                        trials ? Weights.successes(y, frame.numbers(weights.orElseThrow()), warnings) : y, family)
                .fixed(coding.predictors().get(index).fixed().names(), coding.fixed(index, frame));
        coding.effects(index, frame).forEach(response::effects);
        if (!formula.offsets().isEmpty()) {
            response.offset(coding.offset(index, frame));
        }
        weights.filter(column -> !trials).ifPresent(column -> response.weights(frame.numbers(column)));
        residual.ifPresent(term -> response.residual(term.evaluate(this)));
        return response.build();
    }

    private static Conversions declared(ResponseSpec spec) {
        Map<String, Kind> kinds = new HashMap<>();
        Stream.concat(spec.declaredFactors().stream(), spec.declaredLevels().keySet().stream())
                .forEach(column -> kinds.put(
                        column,
                        spec.table().column(Cells.header(spec.table(), column)).isNumeric()
                                ? Kind.FACTOR
                                : Kind.LABEL));
        return new Conversions(kinds, Map.of(), spec.declaredLevels(), false);
    }

    private CompleteRows completeRows(Evaluator evaluator) {
        CompleteRows complete = new CompleteRows(evaluator);
        complete.require(List.of(formula.response()));
        complete.columns(formula.mentioned());
        complete.require(formula.fixed().variables());
        complete.require(formula.offsets());
        for (RandomTerm term : formula.random()) {
            complete.require(term.design().variables());
            complete.require(term.grouping());
        }
        complete.require(weights.stream().toList());
        residual.ifPresent(term -> {
            complete.require(List.of(term.component()));
            complete.require(term.unit());
        });
        return complete;
    }
}
