package org.polymix.inference.means;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.files.Numbers;
import org.polymix.inference.fitted.FixedColumns;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;

/** Every combination of a response's predictors, averaged with equal weights over those that were not named. */
final class MeansGrid {
    private static final int MOST_POINTS = 100_000;
    private static final int MOST_MEANS = 5000;
    private static final double CANCELLED = 1e-11;

    /** The names of the columns of X, with an intercept's even if thresholds stand in for it. */
    final List<String> columns;

    /** For each mean, the weight of each column and then the offset. The first predictor varies fastest. */
    final double[][] weights;

    /** For each mean, the value of each of the family's further columns, by its role. */
    final List<Map<String, Double>> further = new ArrayList<>();

    /** The number of means that are compared with each other. */
    final int family;

    final List<String> notes = new ArrayList<>();

    /** The named predictors, and then the rest. */
    private final List<Coder.Axis> axes = new ArrayList<>();

    private final int named;

    /** The offset, if it is held at its mean. It follows the grid only when one of its columns is given values. */
    private final Optional<Coder.Offset> offset;

    MeansGrid(Coder coder, String response, MeansRequest request) {
        List<Coder.Axis> all = coder.axes(response);
        for (String name : request.named()) {
            axes.add(withGridLevels(find(all, name).orElseThrow(), request));
        }
        named = axes.size();
        offset = coder.offset(response)
                .filter(own ->
                        Collections.disjoint(own.columns(), request.values().keySet()));
        if (axes.stream().map(Coder.Axis::name).distinct().count() < named) {
            throw new InvalidInputException("The means '" + request.spec() + "' name a predictor twice.");
        }
        for (Coder.Axis axis : all) {
            if (axes.stream().noneMatch(other -> other.name().equals(axis.name()))) {
                axes.add(withGridLevels(axis, request));
            }
        }
        int means = size(named, MOST_MEANS, "means", "Name fewer predictors, or give fewer values.");
        int points = size(
                axes.size(),
                MOST_POINTS,
                "points in their grid",
                "Give fewer values, or make a factor with many levels a random effect.");
        family = size(request.compared().size(), MOST_MEANS, "means", "");
        Response design = coder.grid(response, table(points));
        columns = FixedColumns.withIntercept(design);
        weights = new double[means][];
        MeansNesting nesting = new MeansNesting(all, axes, points);
        Arrays.setAll(weights, mean -> average(design, mean, means, nesting.shares(mean, means)));
        for (int mean = 0; mean < means; mean++) {
            further.add(HeldColumns.average(design, mean, means, nesting.shares(mean, means)));
        }
        describe();
        notes.addAll(nesting.notes);
        for (String variable : coder.detached(response)) {
            notes.add("'" + variable + "' was evaluated by another program, so it is a predictor of its own, and does"
                    + " not follow the columns that it is made from.");
        }
    }

    /** Finds a predictor by its column, or by a term such as {@code factor(x)} that has the column's levels. */
    static Optional<Coder.Axis> find(List<Coder.Axis> axes, String name) {
        String inner = name.replaceFirst("^(?:as\\.)?(?:factor|ordered)\\((.*)\\)$", "$1");
        return Stream.of(name, inner)
                .flatMap(text -> axes.stream().filter(axis -> axis.name().equals(text)))
                .findFirst();
    }

    /** Returns the label of each named predictor for a mean. */
    Map<String, String> labels(int mean) {
        Map<String, String> labels = new LinkedHashMap<>();
        int rest = mean;
        for (Coder.Axis axis : axes.subList(0, named)) {
            String level = axis.levels().get(rest % axis.levels().size());
            labels.put(axis.name(), Double.isNaN(axis.mean()) ? level : brief(axis.mean()));
            rest /= axis.levels().size();
        }
        return labels;
    }

    /** Returns the weights of one mean less another's. */
    double[] difference(int first, int second) {
        double[] a = weights[first];
        double[] b = weights[second];
        return IntStream.range(0, a.length)
                .mapToDouble(j -> zeroIfCancelled(a[j] - b[j], Math.abs(a[j])))
                .toArray();
    }

    /** Gives a predictor the values that it has in the grid as its levels. */
    private static Coder.Axis withGridLevels(Coder.Axis axis, MeansRequest request) {
        String name = axis.name();
        List<Double> given = request.values().get(name);
        if (given != null) {
            if (!axis.numeric()) {
                throw new InvalidInputException("'" + name + "' holds labels, so {at} cannot give it numbers. Name it"
                        + " after the bar to get the means at each of its levels.");
            }
            return new Coder.Axis(
                    name, true, given.stream().map(Numbers::format).toList(), Double.NaN);
        }
        if (!axis.levels().isEmpty()) {
            return axis;
        }
        if (Double.isNaN(axis.mean())) {
            throw new InvalidInputException("This saved fit is too old to hold the "
                    + (axis.numeric()
                            ? "mean of '" + name + "'. Give a value with {at = " + name + "=VALUE}, or fit"
                            : "levels of '" + name + "'. Fit")
                    + " and save again.");
        }
        return new Coder.Axis(name, true, List.of(Double.toString(axis.mean())), axis.mean());
    }

    private int size(int count, int most, String what, String advice) {
        List<Coder.Axis> some = axes.subList(0, count);
        double size = some.stream().mapToDouble(axis -> axis.levels().size()).reduce(1, (a, b) -> a * b);
        if (size > most) {
            throw new InvalidInputException("The marginal means would have " + Numbers.format(size) + " " + what + " ("
                    + some.stream()
                            .filter(axis -> axis.levels().size() > 1)
                            .map(axis -> axis.levels().size() + " of " + axis.name())
                            .collect(Collectors.joining(" by "))
                    + "), and the limit is " + most + ". " + advice);
        }
        return (int) size;
    }

    private Table table(int points) {
        Table.Builder table = Table.builder("the grid of the means");
        int stride = 1;
        for (Coder.Axis axis : axes) {
            int step = stride;
            Stream<String> cells = IntStream.range(0, points)
                    .mapToObj(
                            row -> axis.levels().get(row / step % axis.levels().size()));
            if (axis.numeric()) {
                table.numbers(axis.name(), cells.mapToDouble(Numbers::parse).toArray());
            } else {
                table.text(axis.name(), cells.toArray(String[]::new));
            }
            stride *= axis.levels().size();
        }
        return table.build();
    }

    private double[] average(Response design, int mean, int means, double[] shares) {
        SparseMatrix x = design.fixed();
        double[] sums = new double[columns.size() + 1];
        double[] sizes = new double[sums.length];
        for (int row = mean; row < x.rows(); row += means) {
            double share = shares[row / means];
            for (int k = x.start(row); k < x.start(row + 1); k++) {
                sums[x.column(k)] += share * x.value(k);
                sizes[x.column(k)] += share * Math.abs(x.value(k));
            }
            sums[columns.size()] += share * design.offset(row);
        }
        Arrays.setAll(sums, j -> zeroIfCancelled(sums[j], sizes[j]));
        Arrays.fill(sums, x.columns(), columns.size(), 1);
        offset.ifPresent(own -> sums[columns.size()] = own.mean());
        return sums;
    }

    /** What cancels must be exactly zero, or it would seem to involve a coefficient that is not determined. */
    private static double zeroIfCancelled(double sum, double size) {
        return Math.abs(sum) <= CANCELLED * size ? 0 : sum;
    }

    private void describe() {
        List<String> over = new ArrayList<>();
        List<String> held = new ArrayList<>();
        for (int a = 0; a < axes.size(); a++) {
            Coder.Axis axis = axes.get(a);
            if (offset.isPresent() && offset.get().alone().contains(axis.name())) {
                continue;
            }
            if (!Double.isNaN(axis.mean())) {
                held.add(axis.name() + " = " + brief(axis.mean()) + " (its mean)");
            } else if (a >= named && axis.levels().size() == 1) {
                held.add(axis.name() + " = " + axis.levels().get(0));
            } else if (a >= named) {
                over.add(axis.name());
            }
        }
        offset.ifPresent(own -> held.add("offset = " + brief(own.mean()) + " (its mean)"));
        if (!over.isEmpty()) {
            notes.add("Averaged with equal weights over the levels of " + String.join(", ", over) + ".");
        }
        if (!held.isEmpty()) {
            notes.add("Held at " + String.join(", ", held) + ".");
        }
    }

    private static String brief(double value) {
        return Numbers.format(new BigDecimal(value).round(new MathContext(7)).doubleValue());
    }
}
