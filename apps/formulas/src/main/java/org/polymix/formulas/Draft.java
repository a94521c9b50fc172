package org.polymix.formulas;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.polymix.api.model.Response;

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
    private final Frame frame;

    Draft(int index, String name, ResponseSpec spec, Formula formula, Consumer<String> warnings) {
        this.index = index;
        this.name = name;
        this.formula = formula;
        this.warnings = warnings;
        family = spec.family();
        weights = spec.weights().map(Expr.Name::new);
        residual = spec.residual().map(ResidualTerm::parse);
        Evaluator evaluator = new Evaluator(spec.table(), declared(spec));
        CompleteRows complete = completeRows(evaluator);
        frame = new Frame(evaluator, complete.rows(name), spec.declaredLevels());
        complete.warning(name).ifPresent(warnings);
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

    /** Learns the coding of the fixed part, and completes it with that of the random terms. */
    Coding.Predictor learn(List<Coding.Effect> effects) {
        MatrixCoding fixed = MatrixCoding.learn(formula.fixed(), frame, false);
        // Offsets and members' weights have no levels to learn, but they may hold a call of scale().
        List<Expr> others = new ArrayList<>(formula.offsets());
        for (Coding.Effect effect : effects) {
            effect.grouping()
                    .members()
                    .forEach(member -> Stream.ofNullable(member.weight()).forEach(others::add));
        }
        others.forEach(frame.evaluator()::numbers);
        return new Coding.Predictor(frame.evaluator().conversions(), fixed, formula.offsets(), List.copyOf(effects));
    }

    /** Applies the coding to the rows that it was learnt from. */
    Response build(Coding coding) {
        Response.Builder response = Response.builder(
                        Outcome.evaluate(name, formula.response(), frame, warnings), family)
                .fixed(coding.predictors().get(index).fixed().names(), coding.fixed(index, frame));
        coding.effects(index, frame).forEach(response::effects);
        if (!formula.offsets().isEmpty()) {
            response.offset(coding.offset(index, frame));
        }
        weights.ifPresent(column -> response.weights(frame.numbers(column)));
        residual.ifPresent(term -> response.residual(term.evaluate(frame)));
        return response.build();
    }

    private static Conversions declared(ResponseSpec spec) {
        Map<String, Kind> kinds = new HashMap<>();
        Stream.concat(spec.declaredFactors().stream(), spec.declaredLevels().keySet().stream())
                .forEach(column ->
                        kinds.put(column, spec.table().column(column).isNumeric() ? Kind.FACTOR : Kind.LABEL));
        return new Conversions(kinds, Map.of());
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
