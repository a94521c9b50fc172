package org.polymix.engine.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The place of one response among the stacked rows and the parameters. */
public final class Part {
    public final Outcome outcome;

    /** The first row in the stack, and one past the last. */
    public final int firstRow;

    public final int endRow;
    public final int firstUnit;

    /** The first fixed effect, and one past the last. */
    public final int firstFixed;

    public final int endFixed;

    /** The index of each of the family's own parameters. */
    public final int[] own;

    /** The residual covariance of a Gaussian response; null for any other. */
    public final @Nullable Block residual;

    Part(Outcome outcome, int firstRow, int firstUnit, int firstFixed, int[] own, @Nullable Block residual) {
        this.outcome = outcome;
        this.firstRow = firstRow;
        this.firstUnit = firstUnit;
        this.firstFixed = firstFixed;
        this.own = own;
        this.residual = residual;
        endRow = firstRow + outcome.response.rows();
        endFixed = firstFixed + outcome.scaling.kept.size();
    }

    public String name() {
        return outcome.response.name();
    }

    /** Returns the family's own parameters on their natural scale. */
    public double[] familyParameters(double[] parameters) {
        double[] natural = new double[own.length];
        for (int j = 0; j < own.length; j++) {
            natural[j] = outcome.parameters.get(j).bounds().fromLink(parameters[own[j]]);
        }
        return natural;
    }

    /** Returns the linear predictors that a vector over all the parameters gives one of the family's regressions. */
    public double[] predictors(ParameterRegression regression, double[] parameters) {
        int first = own[regression.first];
        return regression.predictors(Arrays.copyOfRange(parameters, first, first + regression.coefficients.size()));
    }

    /** Sets one of the family's own parameters from its natural scale. */
    public void putFamilyParameter(int j, double natural, double[] parameters) {
        parameters[own[j]] = outcome.parameters.get(j).bounds().toLink(natural);
    }
}
