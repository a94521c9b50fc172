package org.polymix.engine.result;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.polymix.api.spi.Parameter;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.problem.ParameterRegression;
import org.polymix.engine.problem.Part;
import org.polymix.engine.solve.Information;

/**
 * A family's parameter that has run to an end of its range, in all rows or in some.
 *
 * @param upper whether it is the upper end
 * @param rows the number of rows in which it has
 */
record ParameterLimit(Parameter parameter, boolean upper, int rows) {
    static List<ParameterLimit> of(Part part, Information information) {
        List<ParameterLimit> limits = new ArrayList<>();
        for (int j = 0; j < part.own.length; j++) {
            if (part.outcome.regression(j).isEmpty() && information.limit(part, j) != 0) {
                limits.add(new ParameterLimit(
                        part.outcome.parameters.get(j), information.limit(part, j) > 0, part.outcome.response.rows()));
            }
        }
        part.outcome.regressions.stream()
                .filter(regression -> regression.natural.bounds().isBounded())
                .forEach(regression -> limits.addAll(of(part, regression, information)));
        return limits;
    }

    /** Finds the rows whose linear predictor of the parameter the likelihood has stopped depending on. */
    private static List<ParameterLimit> of(Part part, ParameterRegression regression, Information information) {
        int first = part.own[regression.first];
        double[][] own = Matrices.block(information.matrix, first, first + regression.coefficients.size());
        double[][] covariance = Matrices.choleskyInverse(Matrices.forcedCholesky(own));
        double[] estimates = part.familyParameters(information.point.parameters);
        double start = regression.natural.bounds().toLink(regression.natural.start());
        int[] counts = new int[2];
        for (int row = 0; row < part.outcome.response.rows(); row++) {
            if (regression.variance(row, covariance) > Information.FLAT * Information.FLAT) {
                counts[regression.predictor(row, estimates) > start ? 1 : 0]++;
            }
        }
        return IntStream.range(0, 2)
                .filter(side -> counts[side] > 0)
                .mapToObj(side -> new ParameterLimit(regression.natural, side == 1, counts[side]))
                .toList();
    }

    String warning(Part part) {
        double end = upper ? parameter.bounds().upper() : parameter.bounds().lower();
        String limit = Double.isInfinite(end)
                ? upper ? "infinity" : "minus infinity"
                : end == 0
                        ? "zero"
                        : BigDecimal.valueOf(end).stripTrailingZeros().toPlainString();
        String meaning = upper ? parameter.atInfinity() : parameter.atLowest();
        String consequence = rows == part.outcome.response.rows()
                ? ", so its value and standard error mean nothing. " + meaning
                : " in " + rows
                        + " of the rows, so the coefficients that take it there are infinite, and their values and"
                        + " standard errors mean nothing. Give it fewer terms, or merge levels.";
        return ("The parameter '" + parameter.name() + "' of '" + part.name() + "' tends to " + limit + consequence)
                .strip();
    }
}
