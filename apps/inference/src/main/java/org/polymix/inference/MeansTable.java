package org.polymix.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.ResponseFit;
import org.polymix.files.Numbers;

/** The means of one response, and their comparisons. */
final class MeansTable {
    private static final int MOST_PAIRS = 5000;
    private static final Pattern OPERATOR = Pattern.compile("[-+*/]");

    final List<Means.Row> means = new ArrayList<>();
    final List<Means.Row> pairs = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    private final String response;
    private final MeansOptions options;
    private final MeansGrid grid;
    private final MeansScale scale;
    private final MeansEstimator estimator;
    private final MeansAdjustment adjustment;

    private record Line(
            String response,
            String name,
            Map<String, String> at,
            double estimate,
            double standardError,
            double degrees,
            double lower,
            double upper,
            double probability,
            boolean estimable)
            implements Means.Row {}

    /** Two means, by their places in a family. */
    private record Pair(int first, int second) {}

    MeansTable(Engine engine, SavedFit saved, ResponseFit fitted, MeansOptions options) {
        this.options = options;
        response = fitted.name();
        grid = new MeansGrid(saved.coder(), response, options);
        List<Pair> wanted = wanted();
        scale = new MeansScale(
                engine, fitted, saved.coder().transformation(response), options.responseScale, grid.further);
        estimator = new MeansEstimator(engine, saved, fitted, grid.columns, scale.ordinal);
        adjustment = new MeansAdjustment(options);
        for (int mean = 0; mean < grid.weights.length; mean++) {
            MeansEstimator.Value value = estimator.of(label(grid, options, mean), grid.weights[mean]);
            double reach = Distributions.within(options.level, value.degrees());
            means.add(line(
                    label(grid, options, mean), grid.labels(mean), value, scale.mean(mean, value, reach), Double.NaN));
        }
        for (int start = 0; start < grid.weights.length; start += grid.family) {
            compare(start, wanted);
        }
        notes.addAll(grid.notes);
        notes.addAll(scale.notes);
        adjustment.note().ifPresent(notes::add);
        notes.addAll(estimator.notes);
    }

    /** Refuses an unknown control. */
    static void check(MeansGrid grid, MeansOptions options) {
        options.control.ifPresent(text -> control(grid, options, text));
    }

    /** Returns the comparisons within one family of means, or none if there would be too many in all. */
    private List<Pair> wanted() {
        int control = options.control.map(text -> control(grid, options, text)).orElse(-1);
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

    private static int control(MeansGrid grid, MeansOptions options, String text) {
        return IntStream.range(0, grid.family)
                .filter(i -> label(grid, options, i).equals(text)
                        || operand(grid, options, i).equals(text))
                .boxed()
                .findFirst()
                .or(() -> IntStream.range(0, grid.family)
                        .filter(i -> Numbers.parse(label(grid, options, i)) == Numbers.parse(text))
                        .boxed()
                        .findFirst())
                .orElseThrow(() -> InvalidInputException.unknown(
                        "control",
                        text,
                        IntStream.range(0, grid.family)
                                .mapToObj(i -> label(grid, options, i))
                                .toList()));
    }

    /** Compares the family of means that begins at an index. What cannot be tested does not count in it. */
    private void compare(int start, List<Pair> wanted) {
        Map<String, String> at = new LinkedHashMap<>();
        grid.labels(start).entrySet().stream()
                .skip(options.compared.size())
                .forEach(e -> at.put(e.getKey(), e.getValue()));
        List<String> names = wanted.stream()
                .map(pair -> operand(grid, options, pair.first())
                        + (scale.ratios ? " / " : " - ")
                        + operand(grid, options, pair.second()))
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
        Iterator<MeansAdjustment.Adjusted> adjusted = adjustment
                .of(
                        tested.stream().map(values::get).toList(),
                        (int) involved,
                        (i, j) -> estimator.covariance(weights.apply(tested.get(i)), weights.apply(tested.get(j))))
                .iterator();
        for (int i = 0; i < values.size(); i++) {
            MeansEstimator.Value value = values.get(i);
            MeansAdjustment.Adjusted own =
                    value.isTestable() ? adjusted.next() : new MeansAdjustment.Adjusted(Double.NaN, Double.NaN);
            pairs.add(line(names.get(i), at, value, scale.comparison(value, own.reach()), own.probability()));
        }
    }

    private static String label(MeansGrid grid, MeansOptions options, int mean) {
        return grid.labels(mean).values().stream()
                .limit(options.compared.size())
                .collect(Collectors.joining(" "));
    }

    /** As in emmeans, a number follows its predictor's name, and a label with an operator is in parentheses. */
    private static String operand(MeansGrid grid, MeansOptions options, int mean) {
        String text = grid.labels(mean).entrySet().stream()
                .limit(options.compared.size())
                .map(e -> (Double.isNaN(Numbers.parse(e.getValue())) ? "" : e.getKey()) + e.getValue())
                .collect(Collectors.joining(" "));
        return OPERATOR.matcher(text).find() ? "(" + text + ")" : text;
    }

    private Line line(
            String name, Map<String, String> at, MeansEstimator.Value value, MeansScale.Shown shown, double p) {
        return new Line(
                response,
                name,
                Collections.unmodifiableMap(at),
                shown.estimate(),
                shown.error(),
                value.degrees(),
                shown.lower(),
                shown.upper(),
                p,
                !Double.isNaN(value.estimate()));
    }
}
