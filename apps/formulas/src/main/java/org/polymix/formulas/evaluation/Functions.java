package org.polymix.formulas.evaluation;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.polymix.api.InvalidInputException;
import org.polymix.formulas.syntax.Expr;

/** The functions that a formula can call, with R's names for them and for their parameters. */
public final class Functions {
    private static final Map<String, Entry> TABLE = table(
            new Entry("I", "x", call -> call.value("x")),
            new Entry("offset", "object", call -> Operations.map(call.numeric("object"), ValueKind.NUMBER, x -> x)),
            new Entry("log", "x base", Arithmetic::log),
            each("log2", Arithmetic::log2),
            each("log10", Math::log10),
            each("log1p", Math::log1p),
            each("exp", Math::exp),
            each("expm1", Math::expm1),
            each("sqrt", Math::sqrt),
            each("abs", Math::abs),
            each("sign", Math::signum),
            each("sin", Math::sin),
            each("cos", Math::cos),
            each("tan", Math::tan),
            each("asin", Math::asin),
            each("acos", Math::acos),
            each("atan", Math::atan),
            new Entry("atan2", "y x", call -> Arithmetic.pairwise(call, "y", "x", Math::atan2)),
            each("sinh", Math::sinh),
            each("cosh", Math::cosh),
            each("tanh", Math::tanh),
            each("asinh", Arithmetic::asinh),
            each("acosh", x -> Math.log(x + Math.sqrt(x - 1) * Math.sqrt(x + 1))),
            each("atanh", x -> (Math.log1p(x) - Math.log1p(-x)) / 2),
            new Entry("qlogis", "p location scale", Arithmetic::qlogis),
            new Entry("plogis", "q location scale", Arithmetic::plogis),
            each("floor", Math::floor),
            each("ceiling", Math::ceil),
            each("trunc", Arithmetic::trunc),
            new Entry("round", "x digits", Arithmetic::round),
            new Entry("signif", "x digits", Arithmetic::signif),
            new Entry("pmin", "... na.rm", call -> Arithmetic.parallel(call, Math::min)),
            new Entry("pmax", "... na.rm", call -> Arithmetic.parallel(call, Math::max)),
            new Entry("ifelse", "test yes no", ListFunctions::choose),
            new Entry("is.na", "x", ListFunctions::isMissing),
            new Entry("c", "...", ListFunctions::join),
            new Entry("seq", "from to by length.out", ListFunctions::sequence),
            summary("mean", "x ... na.rm", Summaries::mean),
            summary("median", "x na.rm", x -> Summaries.quantiles(x, 0.5)[0]),
            summary("sd", "x na.rm", x -> Math.sqrt(Summaries.variance(x))),
            summary("var", "x ... na.rm", Summaries::variance),
            summary("sum", "... na.rm", x -> Arrays.stream(x).sum()),
            summary("min", "... na.rm", x -> Summaries.quantiles(x, 0)[0]),
            summary("max", "... na.rm", x -> Summaries.quantiles(x, 1)[0]),
            new Entry("range", "... na.rm", call -> Summaries.of(call, x -> Summaries.quantiles(x, 0, 1))),
            new Entry("quantile", "x probs na.rm names", Summaries::quantile),
            new Entry("scale", "x center scale", Transforms::scale),
            new Entry("poly", "x degree raw", Transforms::poly),
            new Entry("ns", "x df knots intercept Boundary.knots", Splines::natural),
            new Entry("bs", "x df knots degree intercept Boundary.knots", Splines::polynomial),
            new Entry("factor", "x levels labels exclude ordered", call -> Factors.factor(call, false)),
            new Entry("ordered", "x levels labels exclude", call -> Factors.factor(call, true)),
            new Entry("as.factor", "x", call -> Factors.of(call.value("x"))),
            new Entry("as.ordered", "x", call -> Factors.factor(call, true)),
            new Entry("relevel", "x ref", Factors::relevel),
            new Entry("interaction", "... drop sep lex.order", Factors::interaction),
            new Entry("dummy", "f levelsToKeep", Factors::dummy),
            new Entry("C", "object contr how.many base", Contrast::choose),
            new Entry("cut", "x breaks labels include.lowest right dig.lab ordered_result", CutFunction::cut),
            new Entry("as.numeric", "x", Casts::toNumbers),
            new Entry("as.double", "x", Casts::toNumbers),
            new Entry(
                    "as.integer",
                    "x",
                    call -> Operations.map(Casts.toNumbers(call), ValueKind.NUMBER, Arithmetic::trunc)),
            new Entry("as.character", "x", Casts::toText),
            new Entry("as.Date", "x format origin", DateFunction::asDate));

    /** A function. Spaces part its parameters, and those after "..." must be named. */
    private record Entry(String name, String parameters, Function<Invocation, ExprValue> body) {}

    private Functions() {}

    public static boolean has(String name) {
        return TABLE.containsKey(name);
    }

    public static Set<String> names() {
        return TABLE.keySet();
    }

    static ExprValue apply(Expr.Call call, ExprEvaluator evaluator) {
        Entry entry = TABLE.get(call.name());
        if (entry == null) {
            throw call.is("cbind") || call.is("mm")
                    ? ExprEvaluator.notForRows(call)
                    : InvalidInputException.unknown("function", call.function(), TABLE.keySet());
        }
        return entry.body()
                .apply(new Invocation(call, evaluator, entry.parameters().split(" ", -1)));
    }

    private static Entry each(String name, DoubleUnaryOperator function) {
        return new Entry(name, "x", call -> Operations.map(call.numeric("x"), ValueKind.NUMBER, function));
    }

    private static Entry summary(String name, String parameters, ToDoubleFunction<double[]> function) {
        return new Entry(name, parameters, call -> Summaries.of(call, x -> new double[] {function.applyAsDouble(x)}));
    }

    private static Map<String, Entry> table(Entry... entries) {
        Map<String, Entry> table = new LinkedHashMap<>();
        for (Entry entry : entries) {
            table.put(entry.name(), entry);
        }
        return Collections.unmodifiableMap(table);
    }
}
