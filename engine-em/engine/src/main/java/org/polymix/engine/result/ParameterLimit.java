package org.polymix.engine.result;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.polymix.api.spi.Parameter;
import org.polymix.engine.problem.ParameterRegression;
import org.polymix.engine.problem.Part;
import org.polymix.engine.problem.Separation;
import org.polymix.engine.solve.Information;

/**
 * A family's parameter that the likelihood has stopped depending on, in all rows or in some.
 *
 * @param lower the number of rows in which it has run to its lower end
 * @param upper the same for its upper end
 * @param idle the number of rows in which any value would do, as in those that separation predicts perfectly
 * @param coefficients the names of its coefficients that are infinite or undetermined
 */
record ParameterLimit(Parameter parameter, int lower, int upper, int idle, List<String> coefficients) {
    static List<ParameterLimit> of(Part part, Information information, List<Separation> separations) {
        List<ParameterLimit> limits = new ArrayList<>();
        int rows = part.outcome.response.rows();
        for (int j = 0; j < part.own.length; j++) {
            int side = part.outcome.regression(j).isEmpty() ? information.limit(part, j) : 0;
            if (side != 0) {
                Parameter parameter = part.outcome.parameters.get(j);
                limits.add(new ParameterLimit(parameter, side < 0 ? rows : 0, side > 0 ? rows : 0, 0, List.of()));
            }
        }
        for (ParameterRegression regression : part.outcome.boundedRegressions()) {
            of(part, regression, information, separations).ifPresent(limits::add);
        }
        return limits;
    }

    private static Optional<ParameterLimit> of(
            Part part, ParameterRegression regression, Information information, List<Separation> separations) {
        double[] parameters = information.point.parameters;
        List<String> open = IntStream.range(regression.first, regression.first + regression.coefficients.size())
                .filter(j -> information.isAlongFlatAxes(ResponseReport.familyParameter(part, j, parameters).gradient))
                .mapToObj(j -> part.outcome.parameters.get(j).name())
                .toList();
        if (open.isEmpty()) {
            return Optional.empty();
        }
        double[] predictors = part.predictors(regression, parameters);
        int[] counts = new int[3];
        information.flatRows(part, regression).stream().forEach(row -> {
            double moved = regression.moved(row, predictors[row]);
            boolean certain = separations.stream().anyMatch(s -> s.isCertain(part.firstRow + row));
            int side = moved > 0 ? 1 : 0;
            counts[certain || Math.abs(moved) < Information.FAR_OUT ? 2 : side]++;
        });
        return Optional.of(new ParameterLimit(regression.natural, counts[0], counts[1], counts[2], open));
    }

    String warning(Part part) {
        String subject = "The parameter '" + parameter.name() + "' of '" + part.name() + "' ";
        String toLower = "tends to " + name(parameter.bounds().lower());
        String toUpper = "tends to " + name(parameter.bounds().upper());
        int rows = part.outcome.response.rows();
        if (lower == rows || upper == rows) {
            return (subject + (upper == rows ? toUpper : toLower) + ", so its value and standard error mean nothing. "
                            + (upper == rows ? parameter.atInfinity() : parameter.atLowest()))
                    .strip();
        }
        List<String> what = List.of(toLower, toUpper, "has no bearing on the likelihood");
        int[] counts = {lower, upper, idle};
        String where = IntStream.range(0, counts.length)
                .filter(k -> counts[k] > 0)
                .mapToObj(k -> what.get(k) + " in " + counts[k] + " of the rows")
                .collect(Collectors.joining(" and "));
        return subject + where + ", so " + Findings.quoted(coefficients)
                + (coefficients.size() == 1
                        ? " is infinite or undetermined, and its value and standard error mean nothing."
                        : " are infinite or undetermined, and their values and standard errors mean nothing.")
                + " The other estimates are those at this limit. For finite ones, give it fewer terms, or merge"
                + " levels.";
    }

    private static String name(double end) {
        if (Double.isInfinite(end)) {
            return end > 0 ? "infinity" : "minus infinity";
        }
        return end == 0 ? "zero" : BigDecimal.valueOf(end).stripTrailingZeros().toPlainString();
    }
}
