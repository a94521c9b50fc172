package org.polymix.inference.means;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Alias;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.files.Numbers;
import org.polymix.inference.numerics.Distributions;
import org.polymix.tables.internal.Coder;

/** The means of one response, and their comparisons. */
public final class MeansTable {
    private static final int MOST_PAIRS = 5000;
    private static final Pattern OPERATOR = Pattern.compile("[-+*/]");

    public final List<Entry> means = new ArrayList<>();
    public final List<Entry> pairs = new ArrayList<>();
    public final List<String> notes = new ArrayList<>();

    private final MeansRequest request;
    private final MeansGrid grid;
    private final MeansScale scale;
    private final MeansEstimator estimator;
    private final MeansAdjustment adjustment;

    /** A mean or a comparison: its value on the scale of the link, and what is shown of it. */
    public record Entry(
            String name,
            Map<String, String> at,
            MeansEstimator.Value value,
            MeansScale.Shown shown,
            double probability) {}

    /** Two means, by their places in a family. */
    private record Pair(int first, int second) {}

    /** @param aliases gives those of the response, from the names of all its columns */
    public MeansTable(
            Engine engine,
            Fit fit,
            Coder coder,
            ResponseFit fitted,
            Function<List<String>, List<Alias>> aliases,
            MeansRequest request) {
        this.request = request;
        String response = fitted.name();
        grid = new MeansGrid(coder, response, request);
        List<Pair> wanted = wanted();
        scale = new MeansScale(engine, fitted, coder.transformation(response), request.responseScale(), grid.further);
        estimator = new MeansEstimator(fit, fitted, grid.columns, aliases.apply(grid.columns), scale.ordinal);
        adjustment = new MeansAdjustment(request);
        for (int mean = 0; mean < grid.weights.length; mean++) {
            MeansEstimator.Value value = estimator.of(label(grid, request, mean), grid.weights[mean]);
            double criticalValue = Distributions.criticalValue(request.level(), value.degrees());
            means.add(new Entry(
                    label(grid, request, mean),
                    grid.labels(mean),
                    value,
                    scale.mean(mean, value, criticalValue),
                    Double.NaN));
        }
        for (int start = 0; start < grid.weights.length; start += grid.family) {
            compare(start, wanted);
        }
        notes.addAll(grid.notes);
        notes.addAll(scale.notes);
        adjustment.note().ifPresent(notes::add);
        notes.addAll(estimator.notes);
    }

    /** Refuses a grid that is too large, or an unknown control. */
    public static void check(Coder coder, String response, MeansRequest request) {
        MeansGrid grid = new MeansGrid(coder, response, request);
        request.control().ifPresent(text -> control(grid, request, text));
    }

    /** Returns the comparisons within one family of means, or none if there would be too many in all. */
    private List<Pair> wanted() {
        int control =
                request.control().map(text -> control(grid, request, text)).orElse(-1);
        long inFamily = control < 0 ? grid.family * (grid.family - 1L) / 2 : grid.family - 1;
        long count = inFamily * (grid.weights.length / grid.family);
        if (count > MOST_PAIRS) {
            notes.add("The " + count + " comparisons are left out, since the limit is " + MOST_PAIRS
                    + ". For fewer, move a predictor after the bar, or compare with one level by {control}.");
            return List.of();
        }
        List<Pair> wanted = new ArrayList<>();
        for (int i = 0; i < grid.family; i++) {
            if (control < 0) {
                for (int j = i + 1; j < grid.family; j++) {
                    wanted.add(new Pair(i, j));
                }
            } else if (i != control) {
                wanted.add(new Pair(i, control));
            }
        }
        return wanted;
    }

    private static int control(MeansGrid grid, MeansRequest request, String text) {
        return IntStream.range(0, grid.family)
                .filter(i -> label(grid, request, i).equals(text)
                        || operand(grid, request, i).equals(text))
                .boxed()
                .findFirst()
                .or(() -> IntStream.range(0, grid.family)
                        .filter(i -> Numbers.parse(label(grid, request, i)) == Numbers.parse(text))
                        .boxed()
                        .findFirst())
                .orElseThrow(() -> InvalidInputException.unknown(
                        "control",
                        text,
                        IntStream.range(0, grid.family)
                                .mapToObj(i -> label(grid, request, i))
                                .toList()));
    }

    /** Compares the family of means that begins at an index. What cannot be tested does not count in it. */
    private void compare(int start, List<Pair> wanted) {
        Map<String, String> at = new LinkedHashMap<>();
        grid.labels(start).entrySet().stream()
                .skip(request.compared().size())
                .forEach(e -> at.put(e.getKey(), e.getValue()));
        List<String> names = wanted.stream()
                .map(pair -> operand(grid, request, pair.first())
                        + (scale.ratios ? " / " : " - ")
                        + operand(grid, request, pair.second()))
                .toList();
        IntFunction<double[]> weights = i -> grid.difference(
                start + wanted.get(i).first(), start + wanted.get(i).second());
        List<MeansEstimator.Value> values = IntStream.range(0, wanted.size())
                .mapToObj(i -> estimator.of(names.get(i), weights.apply(i)))
                .toList();
        List<Integer> tested = IntStream.range(0, values.size())
                .filter(i -> values.get(i).isTestable())
                .boxed()
                .toList();
        long involved = tested.stream()
                .map(wanted::get)
                .flatMap(pair -> Stream.of(pair.first(), pair.second()))
                .distinct()
                .count();
        Iterator<MeansAdjustment.AdjustedTest> adjusted = adjustment
                .of(
                        tested.stream().map(values::get).toList(),
                        (int) involved,
                        (i, j) -> estimator.covariance(weights.apply(tested.get(i)), weights.apply(tested.get(j))))
                .iterator();
        for (int i = 0; i < values.size(); i++) {
            MeansEstimator.Value value = values.get(i);
            MeansAdjustment.AdjustedTest own =
                    value.isTestable() ? adjusted.next() : new MeansAdjustment.AdjustedTest(Double.NaN, Double.NaN);
            pairs.add(new Entry(
                    names.get(i), at, value, scale.comparison(value, own.criticalValue()), own.probability()));
        }
    }

    private static String label(MeansGrid grid, MeansRequest request, int mean) {
        return grid.labels(mean).values().stream()
                .limit(request.compared().size())
                .collect(Collectors.joining(" "));
    }

    /** As in emmeans, a number follows its predictor's name, and a label with an operator is in parentheses. */
    private static String operand(MeansGrid grid, MeansRequest request, int mean) {
        String text = grid.labels(mean).entrySet().stream()
                .limit(request.compared().size())
                .map(e -> (Double.isNaN(Numbers.parse(e.getValue())) ? "" : e.getKey()) + e.getValue())
                .collect(Collectors.joining(" "));
        return OPERATOR.matcher(text).find() ? "(" + text + ")" : text;
    }
}
