package org.polymix.inference.hypotheses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.internal.Results;
import org.polymix.inference.fitted.EstimableFunctions;
import org.polymix.inference.numerics.GaussianElimination;

/** Linear equations in the fixed effects, reduced to independent ones that the data can test. */
public final class Hypothesis {
    /** The number of independent equations that were stated. */
    final int rank;

    private final Fit fit;
    private final List<Estimate> columns;
    private final int size;
    private final List<String> causes = new ArrayList<>();
    private final boolean conditional;

    /** Each has the weights of {@link #columns(Fit)}, and then the value. */
    private List<double[]> equations;

    /** @throws InvalidInputException if the equations contradict each other */
    public Hypothesis(Fit fit, String name, List<double[]> stated) {
        this(fit, name, stated, false);
    }

    /** @param strict whether to keep only what is the same whichever columns were dropped */
    Hypothesis(Fit fit, String name, List<double[]> stated, boolean strict) {
        this.fit = fit;
        columns = columns(fit);
        size = fit.fixed().size();
        GaussianElimination elimination = new GaussianElimination(stated, scales(columns));
        if (elimination.remainders.stream().anyMatch(rest -> rest[columns.size()] != 0)) {
            throw new InvalidInputException("In the contrast '" + name
                    + "': the equations contradict each other, so no values satisfy them all. Drop one, or test each"
                    + " as a contrast of its own.");
        }
        equations = elimination.independent.stream().map(stated::get).toList();
        rank = equations.size();
        // Without a dropped column, the equations are about the coefficients that the summary shows.
        if (strict) {
            keepDetermined(this::aliasChanges, "some cells are empty, or other terms determine some of its columns");
        } else if (equations.stream()
                .anyMatch(row -> Arrays.stream(row, size, columns.size()).anyMatch(w -> w != 0))) {
            keepDetermined(this::aliasChanges, "it involves a dropped column");
        }
        EstimableFunctions limit = EstimableFunctions.ofLimit(fit);
        keepDetermined(
                row -> limit.changes(Arrays.copyOf(row, size)), "separation leaves a coefficient with no finite value");
        conditional = equations.stream()
                .anyMatch(row -> DoubleStream.of(aliasChanges(row)).anyMatch(change -> change != 0));
    }

    /** Lists the fixed effects, and then the dropped columns, whose coefficients the fit holds at zero. */
    public static List<Estimate> columns(Fit fit) {
        Stream<Estimate> dropped = fit.responses().stream()
                .flatMap(r -> r.aliases().stream()
                        .map(alias -> new Results.Value(r.name(), alias.name(), 0, Double.NaN, false)));
        return Stream.concat(fit.fixed().stream(), dropped).toList();
    }

    /** Returns the scale of each coefficient, by which an elimination chooses its pivots. */
    static double[] scales(List<Estimate> coefficients) {
        return coefficients.stream()
                .mapToDouble(e -> e.standardError() > 0 ? e.standardError() : 1)
                .toArray();
    }

    /** Returns the weights of {@link Fit#fixed()} in each equation that can be tested. */
    double[][] weights() {
        return equations.stream().map(row -> Arrays.copyOf(row, size)).toArray(double[][]::new);
    }

    double[] values() {
        return equations.stream().mapToDouble(row -> row[columns.size()]).toArray();
    }

    /** Says what could not be tested, and why. */
    public Optional<String> loss() {
        return loss(equations.size(), rank);
    }

    /** Says so for a hypothesis that was derived from this one, and has some of its full degrees of freedom. */
    Optional<String> loss(int kept, int full) {
        return causes.isEmpty() || kept >= full
                ? Optional.empty()
                : Optional.of((kept == 0
                                ? "is not estimable, so it has no test: "
                                : "is tested only in its estimable part, with " + kept + " of " + full
                                        + " degrees of freedom: ")
                        + String.join(", and ", causes) + ".");
    }

    /** Tells whether the answer would differ had other columns been dropped. */
    boolean isConditional() {
        return conditional;
    }

    private double[] aliasChanges(double[] row) {
        DoubleStream.Builder changes = DoubleStream.builder();
        for (ResponseFit response : fit.responses()) {
            if (response.aliases().isEmpty()) {
                continue;
            }
            List<String> own = columns.stream()
                    .map(e -> e.owner().equals(response.name()) ? e.name() : "")
                    .toList();
            DoubleStream.of(EstimableFunctions.ofAliases(response.aliases(), own)
                            .changes(Arrays.copyOf(row, own.size())))
                    .forEach(changes);
        }
        return changes.build().toArray();
    }

    /** Keeps the combinations of the equations that do not change along any open direction. */
    private void keepDetermined(Function<double[], double[]> changes, String cause) {
        List<double[]> joined = equations.stream()
                .map(row -> DoubleStream.concat(DoubleStream.of(changes.apply(row)), DoubleStream.of(row))
                        .toArray())
                .toList();
        int open = joined.isEmpty() ? 0 : joined.get(0).length - columns.size() - 1;
        GaussianElimination elimination = new GaussianElimination(
                joined, DoubleStream.generate(() -> 1).limit(open).toArray());
        if (!elimination.independent.isEmpty()) {
            causes.add(cause);
            equations = elimination.remainders.stream()
                    .map(row -> Arrays.copyOfRange(row, open, row.length))
                    .toList();
        }
    }
}
