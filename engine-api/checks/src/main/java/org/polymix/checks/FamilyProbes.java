package org.polymix.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;

/** The rows at which a family is checked: each observation, at several predictors and two sets of parameters. */
final class FamilyProbes {
    private static final double[] CENTRE = {-1.5, 0, 0.4, 2};
    private static final double[] TAILS = {-40, -20, -9, -4, 4, 9, 20, 40};

    /** The family at the values of its further columns. */
    final Family family;

    final Map<String, Double> columns;
    final Observations coded;
    final List<Parameter> parameters;
    final boolean refusesZero;

    FamilyProbes(Family family, Observations observations, Map<String, Double> columns) {
        this.columns = columns;
        this.family = family.withColumns(
                role -> Objects.requireNonNull(columns.get(role), "The column for " + role + " has no value."));
        coded = family.code(observations);
        parameters = family.parameters(coded);
        refusesZero = refusesZero(family, observations);
    }

    /** Tells whether a family of counts is truncated by its coding, which it may be without declaring bounds. */
    static boolean refusesZero(Family family, Observations like) {
        if (family.support() != Support.COUNTS && family.support() != Support.SUCCESSES) {
            return false;
        }
        try {
            family.code(like.withValues(IntStream.range(0, like.size())
                    .mapToDouble(i -> i == 0 ? 0 : like.value(i))
                    .toArray()));
            return false;
        } catch (InvalidInputException refusal) {
            return true;
        }
    }

    List<ProbedRow> central() {
        return at(CENTRE);
    }

    List<ProbedRow> everywhere() {
        List<ProbedRow> rows = at(CENTRE);
        rows.addAll(at(TAILS));
        return rows;
    }

    /** Returns one central row for each distinct distribution of y. */
    List<ProbedRow> distributions() {
        List<ProbedRow> rows = new ArrayList<>();
        for (ProbedRow row : central()) {
            if (rows.stream().noneMatch(other -> other.setting().equals(row.setting()))) {
                rows.add(row);
            }
        }
        return rows;
    }

    private List<ProbedRow> at(double[] predictors) {
        double[] start = parameters.stream().mapToDouble(Parameter::start).toArray();
        double[] moved = parameters.stream().mapToDouble(FamilyProbes::moved).toArray();
        List<ProbedRow> rows = new ArrayList<>();
        for (double[] values : parameters.isEmpty() ? List.of(start) : List.of(start, moved)) {
            for (int i = 0; i < coded.size(); i++) {
                double size = family.isGaussian() ? 1 + i % 2 : coded.trials(i);
                for (double eta : predictors) {
                    ProbedRow row = new ProbedRow(family, coded.value(i), size, eta, values);
                    // A column may rule an observation out, as a floor does those below it.
                    if (columns.isEmpty() || Double.isFinite(row.withEta(0).logDensity())) {
                        rows.add(row);
                    }
                }
            }
        }
        Violation.require(!rows.isEmpty(), "No observation has a finite log-density.");
        return rows;
    }

    /** A start of 1 or 0 would hide a missing factor or term. Thresholds move together, to stay in order. */
    private static double moved(Parameter parameter) {
        Bounds bounds = parameter.bounds();
        return parameter.isPositive()
                ? 1.7 * parameter.start()
                : bounds.fromLink(bounds.toLink(parameter.start()) + 0.3);
    }
}
