package org.polymix.inference.fitted;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Alias;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.internal.Results;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.ParameterDesign;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;

/** A family's parameters in each row, on their natural scales, from the values and coefficients that a fit reports. */
public final class RowParameters {
    private final List<String> names;
    private final List<Key> reported;
    private final double[] values;
    private final List<Bounds> bounds;
    /** For each parameter, its design, which for one that all rows share is null. */
    private final @Nullable ParameterDesign[] designs;
    /** For each parameter, the index among the values of each column of its design, or −1 for a dropped one. */
    private final int[][] places;

    /** Identifies a value within its response, as {@link Estimate#predictor()} and {@link Estimate#term()} do. */
    public record Key(String predictor, String term) {
        public static List<Key> ofFamily(ResponseFit fitted) {
            return fitted.familyParameters().stream()
                    .map(e -> new Key(e.predictor(), e.term()))
                    .toList();
        }

        public String printed() {
            return predictor.isEmpty() ? term : Results.Coefficient.name(predictor, term);
        }
    }

    /** @param reported the keys of the values, in which a parameter that has a design gives way to its coefficients */
    public RowParameters(List<String> names, List<Bounds> bounds, List<Key> reported, double[] values, Response rows) {
        this.names = names;
        this.bounds = bounds;
        this.reported = reported;
        this.values = values;
        designs = new ParameterDesign[names.size()];
        places = new int[names.size()][];
        for (int j = 0; j < places.length; j++) {
            designs[j] = rows.parameterDesigns().get(names.get(j));
            places[j] = rows.parameterDesigns().isEmpty()
                    ? new int[] {j}
                    : coefficients(names.get(j), rows).stream()
                            .mapToInt(reported::indexOf)
                            .toArray();
        }
    }

    /** Takes a fit's estimates, of which the family has the first so many parameters. A method may add more. */
    static RowParameters of(ResponseFit fitted, int count, Response rows) {
        List<String> regressed = fitted.modifications().regressed();
        if (!rows.parameterDesigns().keySet().equals(Set.copyOf(regressed))) {
            throw new InvalidInputException("The rows of '" + fitted.name() + "' need fixed effects for the parameters "
                    + regressed + ", as in the fit.");
        }
        List<String> names = new ArrayList<>();
        List<Bounds> bounds = new ArrayList<>();
        for (Estimate e : fitted.familyParameters()) {
            String name = e.predictor().isEmpty() ? e.term() : e.predictor();
            if (names.size() < count && !(regressed.contains(name) && names.contains(name))) {
                names.add(name);
                bounds.add(fitted.regressedBounds().getOrDefault(name, e.bounds()));
            }
        }
        return new RowParameters(
                names,
                bounds,
                Key.ofFamily(fitted),
                fitted.familyParameters().stream().mapToDouble(Estimate::value).toArray(),
                rows);
    }

    /** Returns the keys under which a parameter is reported, if no column of its design is dropped. */
    public static List<Key> coefficients(String parameter, Response rows) {
        ParameterDesign design = rows.parameterDesigns().get(parameter);
        return design == null
                ? List.of(new Key("", parameter))
                : design.names().stream()
                        .map(column -> new Key(parameter, column))
                        .toList();
    }

    public List<String> names() {
        return names;
    }

    public Bounds bounds(int parameter) {
        return bounds.get(parameter);
    }

    public double[] at(int row) {
        double[] own = new double[places.length];
        for (int j = 0; j < own.length; j++) {
            ParameterDesign design = designs[j];
            if (design == null) {
                own[j] = values[places[j][0]];
                continue;
            }
            SparseMatrix x = design.matrix();
            for (int k = x.start(row); k < x.start(row + 1); k++) {
                int place = places[j][x.column(k)];
                own[j] += place < 0 ? 0 : values[place] * x.value(k);
            }
            own[j] = bounds.get(j).fromLink(own[j] + design.offset(row));
        }
        return own;
    }

    /** Turns a function's slopes in η and in a row's parameters into those in η and in the reported values. */
    public double[] chain(int row, double[] slopes) {
        double[] chained = new double[1 + reported.size()];
        double[] own = at(row);
        chained[0] = slopes[0];
        for (int j = 0; j < slopes.length - 1; j++) {
            ParameterDesign design = designs[j];
            if (design == null) {
                chained[1 + places[j][0]] = slopes[1 + j];
                continue;
            }
            SparseMatrix x = design.matrix();
            for (int k = x.start(row); k < x.start(row + 1); k++) {
                int place = places[j][x.column(k)];
                if (place >= 0) {
                    chained[1 + place] += slopes[1 + j] * bounds.get(j).slope(own[j]) * x.value(k);
                }
            }
        }
        return chained;
    }

    /** Returns a test of whether a row lies outside the row space of a parameter's fitted design. */
    public IntPredicate aliased(int parameter, ResponseFit fitted) {
        ParameterDesign design = designs[parameter];
        List<Alias> aliases = fitted.regressedAliases().getOrDefault(names.get(parameter), List.of());
        if (design == null || aliases.isEmpty()) {
            return row -> false;
        }
        EstimableFunctions span = EstimableFunctions.ofRows(aliases, design.names());
        SparseMatrix x = design.matrix();
        return row -> !span.isEstimable(FixedColumns.denseRow(x, row, x.columns()));
    }
}
