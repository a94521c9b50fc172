package org.polymix.engine.solve;

import org.polymix.engine.work.FitWorkspace;
import org.polymix.engine.work.ScoreSum;

/** The estimating equations at one set of parameters. */
public final class Point {
    public final double[] parameters;
    public final double[] score;

    /** The log-likelihood that the score is the gradient of, or NaN. */
    public final double objective;

    /** The objective if there is one, and otherwise the workspace's log-integral. */
    public final double logLik;

    public final double[][] freeShares;
    final double[][][] matrices;
    final double[] mode;
    final double residualScale;

    Point(FitWorkspace workspace, ScoreSum sum) {
        score = sum.finish();
        parameters = workspace.parameters();
        objective = sum.objective();
        logLik = Double.isNaN(objective) ? workspace.logIntegral() : objective;
        matrices = sum.matrices();
        freeShares = sum.freeShares();
        mode = workspace.mode();
        residualScale = workspace.residualScale();
    }

    public boolean maximizes() {
        return !Double.isNaN(objective);
    }
}
