package org.polymix.formulas.coding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.files.Json;
import org.polymix.files.Node;
import org.polymix.formulas.evaluation.ColumnDays;
import org.polymix.formulas.evaluation.Conversions;
import org.polymix.formulas.evaluation.Evaluated;
import org.polymix.formulas.evaluation.EvaluatedGrids;
import org.polymix.formulas.evaluation.ExprEvaluator;
import org.polymix.formulas.evaluation.Labels;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.evaluation.Summaries;
import org.polymix.formulas.evaluation.ValueKind;
import org.polymix.formulas.syntax.Expr;
import org.polymix.tables.internal.Coder;

/** The levels or the mean of each column behind a response's fixed part, from which marginal means make their grid. */
public final class GridAxes {
    private GridAxes() {}

    /**
     * As in emmeans, numbers keep their values if a term makes a factor of them, or if there are only two. A column
     * that the family reads and no term does is always held at its mean.
     */
    static List<Coder.Axis> learn(MatrixCoding fixed, List<Expr> offsets, List<Expr> further, ModelFrame fitted) {
        // A frame of its own keeps these labels out of the model's warnings.
        ModelFrame frame = new ModelFrame(fitted.evaluator(), fitted.rows());
        Map<String, ValueKind> kinds = frame.evaluator().cells().kinds();
        EvaluatedGrids grids = EvaluatedGrids.of(frame.table());
        List<Coder.Axis> axes = new ArrayList<>();
        List<String> terms = sources(columns(fixed, List.of(), kinds), grids);
        List<Expr> others = Stream.concat(offsets.stream(), further.stream()).toList();
        for (String name : sources(columns(fixed, others, kinds), grids)) {
            Expr column = new Expr.Name(name);
            if (further.contains(column) && !terms.contains(name)) {
                axes.add(new Coder.Axis(name, true, List.of(), Summaries.mean(frame.numbers(column))));
                continue;
            }
            if (isInDays(fixed, frame.evaluator().conversions(), name)) {
                double[] days = frame.evaluator().days(column).orElseThrow().numbers();
                double mean = Summaries.mean(
                        IntStream.of(frame.rows()).mapToDouble(row -> days[row]).toArray());
                axes.add(new Coder.Axis(name, true, List.of(), mean));
                continue;
            }
            ValueKind kind = frame.evaluator().kind(column);
            double[] values = kind == ValueKind.NUMBER ? frame.numbersOrMissing(column) : new double[0];
            int most = Math.max(2, factorLevels(fixed, name, grids).size());
            if (DoubleStream.of(values)
                            .filter(Double::isFinite)
                            .distinct()
                            .limit(most + 1L)
                            .count()
                    > most) {
                double[] finite =
                        DoubleStream.of(values).filter(Double::isFinite).toArray();
                double largest = DoubleStream.of(finite).map(Math::abs).max().orElse(0);
                double mean = grids.tabulatedMean(name, Summaries.mean(finite), largest);
                axes.add(new Coder.Axis(name, true, List.of(), mean));
            } else {
                axes.add(new Coder.Axis(
                        name, isNumeric(kind), frame.labels(column, true, false).levels(), Double.NaN));
            }
        }
        return axes.stream().map(axis -> nested(axis, axes, frame)).toList();
    }

    /** Tells whether a column of dates counts only as numbers of days, which its axis then has too. */
    public static boolean isInDays(MatrixCoding fixed, Conversions learnt, String name) {
        return ColumnDays.wereRead(learnt, name)
                && parts(fixed)
                        .filter(part -> part.variable().names().contains(name))
                        .noneMatch(part -> part.isFactor() || part.variable() instanceof Expr.Name);
    }

    private static Coder.Axis nested(Coder.Axis axis, List<Coder.Axis> all, ModelFrame frame) {
        Map<String, List<String>> within = new TreeMap<>();
        for (Coder.Axis outer : all) {
            int size = outer.levels().size();
            if (!outer.name().equals(axis.name())
                    && size > 1
                    && size <= axis.levels().size()) {
                homes(axis, outer, frame).ifPresent(homes -> within.put(outer.name(), homes));
            }
        }
        return new Coder.Axis(axis.name(), axis.numeric(), axis.levels(), axis.mean(), within);
    }

    /** Returns the outer level of each inner one, if each occurs with only one. */
    private static Optional<List<String>> homes(Coder.Axis inner, Coder.Axis outer, ModelFrame frame) {
        Labels own = frame.labels(new Expr.Name(inner.name()), true, false);
        Labels other = frame.labels(new Expr.Name(outer.name()), true, false);
        int[] homes = new int[inner.levels().size()];
        Arrays.fill(homes, -1);
        for (int row = 0; row < frame.rows().length; row++) {
            int level = own.code(row);
            int home = other.code(row);
            if (level < 0 || home < 0 || (homes[level] >= 0 && homes[level] != home)) {
                return Optional.empty();
            }
            homes[level] = home;
        }
        return Optional.of(IntStream.of(homes).mapToObj(outer.levels()::get).toList());
    }

    /** Returns what was learnt, or for an old saved fit what its terms tell. */
    public static List<Coder.Axis> of(DesignCoding.Predictor predictor) {
        if (!predictor.axes().isEmpty()) {
            return predictor.axes();
        }
        Map<String, ValueKind> kinds = predictor.conversions().kinds();
        List<Coder.Axis> axes = new ArrayList<>();
        for (String name : columns(predictor.fixed(), predictor.offsets(), kinds)) {
            boolean numeric = isNumeric(Objects.requireNonNull(kinds.get(name)));
            List<String> levels = parts(predictor.fixed())
                    .filter(part -> part.isFactor()
                            && ExprEvaluator.source(part.variable()).equals(new Expr.Name(name)))
                    .map(MatrixCoding.Part::levels)
                    .findFirst()
                    .orElse(List.of());
            axes.add(new Coder.Axis(name, numeric, levels, Double.NaN));
        }
        return axes;
    }

    public static Optional<Coder.Offset> offset(DesignCoding.Predictor predictor, EvaluatedGrids grids) {
        Map<String, ValueKind> kinds = predictor.conversions().kinds();
        List<String> columns =
                sources(columns(new MatrixCoding(List.of(), List.of()), predictor.offsets(), kinds), grids);
        List<String> alone = new ArrayList<>(columns);
        alone.removeAll(sources(columns(predictor.fixed(), List.of(), kinds), grids));
        return predictor.meanOffset().stream()
                .mapToObj(mean -> new Coder.Offset(columns, alone, mean))
                .findFirst();
    }

    public static Json write(Coder.Axis axis) {
        Json json = new Json()
                .put("name", axis.name())
                .put("numeric", axis.numeric())
                .put("levels", axis.levels());
        if (!axis.within().isEmpty()) {
            Json within = new Json();
            axis.within().forEach(within::put);
            json.put("within", within);
        }
        return Double.isFinite(axis.mean()) ? json.put("mean", axis.mean()) : json;
    }

    public static Coder.Axis read(Node node) {
        return new Coder.Axis(
                node.get("name").text(),
                node.get("numeric").flag(),
                node.get("levels").texts(),
                node.find("mean").map(Node::number).orElse(Double.NaN),
                node.find("within").map(within -> within.map(Node::texts)).orElse(Map.of()));
    }

    private static boolean isNumeric(ValueKind kind) {
        return kind == ValueKind.NUMBER || kind == ValueKind.FACTOR;
    }

    private static List<String> columns(MatrixCoding fixed, List<Expr> offsets, Map<String, ValueKind> kinds) {
        return Stream.concat(parts(fixed).map(MatrixCoding.Part::variable), offsets.stream())
                .flatMap(expr -> expr.names().stream())
                .distinct()
                .filter(kinds::containsKey)
                .toList();
    }

    private static List<String> sources(List<String> columns, EvaluatedGrids grids) {
        return columns.stream()
                .flatMap(column -> grids.sources(column).stream())
                .distinct()
                .toList();
    }

    /** Returns the numeric variables that another program evaluated, and did not say from what. */
    public static List<String> detached(DesignCoding.Predictor predictor, EvaluatedGrids grids) {
        return parts(predictor.fixed())
                .filter(part -> !part.isFactor())
                .map(MatrixCoding.Part::variable)
                .filter(variable -> !Evaluated.columns(variable).isEmpty())
                .filter(variable -> variable.names().stream().noneMatch(grids::gives))
                .map(Evaluated::label)
                .distinct()
                .toList();
    }

    /** Returns the levels of the largest factor that is made from a column. */
    private static List<String> factorLevels(MatrixCoding fixed, String name, EvaluatedGrids grids) {
        return parts(fixed)
                .filter(part ->
                        sources(List.copyOf(part.variable().names()), grids).contains(name))
                .map(MatrixCoding.Part::levels)
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }

    private static Stream<MatrixCoding.Part> parts(MatrixCoding fixed) {
        return fixed.terms().stream().flatMap(List::stream);
    }
}
