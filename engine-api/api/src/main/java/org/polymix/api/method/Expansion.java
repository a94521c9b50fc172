package org.polymix.api.method;

import java.util.Arrays;
import java.util.Optional;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Task;
import org.polymix.api.spi.Workspace;

/** The posterior's expansion around its mode, to the third derivative. */
public final class Expansion {
    private final Workspace workspace;
    private final double[] h;
    private final double[] d3;
    private final double[] shift;
    private final double[] rowShift;

    /**
     * Finds the mode, and δ = ½ VΛ′Z′(d3 ∘ h), by which the mean lies off it: equation 15 of Karl, Yang and Lohr
     * (2014).
     */
    public Expansion(Workspace workspace) {
        this.workspace = workspace;
        workspace.findMode();
        h = workspace.rowVariances();
        d3 = workspace.derivative(3);
        double[] skew = new double[h.length];
        Arrays.setAll(skew, i -> d3[i] * h[i] / 2);
        shift = workspace.solve(workspace.toLatent(skew));
        rowShift = workspace.toRows(shift);
    }

    /** Declines a task with a family that lacks derivatives of this order. */
    public static Optional<String> needsOrder(Task task, int order) {
        return task.families().stream()
                .filter(family -> !family.isGaussian() && family.order() < order)
                .findFirst()
                .map(family -> "it needs " + order + " derivatives, and the family " + family.name() + " has "
                        + family.order());
    }

    /** Returns the EM score that takes the posterior as normal around the mode, which must have been found. */
    public static Score firstOrder(Workspace workspace) {
        double[][] weights = weights(new double[workspace.rows()], workspace.rowVariances());
        return workspace
                .newScore()
                .addPosterior(workspace.derivative(1), null)
                .addFamilyWithFixedThresholds(workspace.predictor(), weights);
    }

    /** Returns w0, w1 and w2 such that E g ≈ w0 g + w1 g′ + w2 g″, for a posterior with shift s and variances h. */
    private static double[][] weights(double[] rowShift, double[] h) {
        double[][] weights = {new double[h.length], rowShift, new double[h.length]};
        Arrays.fill(weights[0], 1);
        Arrays.setAll(weights[2], i -> h[i] / 2);
        return weights;
    }

    /** Returns δ. */
    public double[] shift() {
        return shift;
    }

    /** Returns each row's third derivative. */
    public double[] thirdDerivatives() {
        return d3;
    }

    /** Returns e1 = d1 + d2 ∘ s + ½ d3 ∘ h, the expected first derivative. */
    public double[] rowScore() {
        double[] e1 = workspace.derivative(1);
        double[] d2 = workspace.derivative(2);
        for (int i = 0; i < e1.length; i++) {
            e1[i] += d2[i] * rowShift[i] + d3[i] * h[i] / 2;
        }
        return e1;
    }

    /** Returns d4 ∘ h + 2 d3 ∘ s, the diagonal part of the correction to the variance. */
    public double[] rowCurvature() {
        double[] curvature = workspace.derivative(4);
        Arrays.setAll(curvature, i -> curvature[i] * h[i] + 2 * d3[i] * rowShift[i]);
        return curvature;
    }

    /** Returns a score that so far holds the expectations for the families' own parameters. */
    public Score familyScore() {
        return workspace.newScore().addFamily(workspace.predictor(), weights(rowShift, h));
    }
}
