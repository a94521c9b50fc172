package org.polymix.approximation.quadrature;

import java.util.Arrays;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Workspace;

/**
 * The change of variables u = û + Mz that standardises the normal approximation at the mode: MM′ = V. A variable
 * depends only on the z of its own path, so each matrix here has one entry for each step of a path.
 */
final class ModeCoordinates {
    final double[] mode;
    final double[] predictor;

    /** The rows of A = ZΛ, of M, and of AM. */
    final double[][] loadings;

    final double[][] latentSlopes;
    final double[][] rowSlopes;

    ModeCoordinates(Workspace workspace, LatentPaths paths) {
        workspace.findMode();
        mode = workspace.mode();
        predictor = workspace.predictor();
        loadings = LatentPaths.zeros(paths.ofRow);
        SparseMatrix a = workspace.loadings();
        double[] d2 = workspace.derivative(2);
        double[][] factor = LatentPaths.zeros(paths.ofLatent);
        for (int row = 0; row < loadings.length; row++) {
            for (int k = a.start(row); k < a.start(row + 1); k++) {
                loadings[row][paths.ofLatent[a.column(k)].length - 1] = a.value(k);
            }
            addOuter(factor, paths.ofRow[row], loadings[row].length, -d2[row], loadings[row]);
        }
        for (int k = mode.length - 1; k >= 0; k--) {
            int v = paths.rootsFirst[k];
            double[] column = factor[v];
            int own = column.length - 1;
            column[own] = Math.sqrt(1 + column[own]);
            for (int d = 0; d < own; d++) {
                column[d] /= column[own];
            }
            addOuter(factor, paths.ofLatent[v], own, -1, column);
        }
        latentSlopes = LatentPaths.zeros(paths.ofLatent);
        for (int v : paths.rootsFirst) {
            int own = factor[v].length - 1;
            double[] inherited = combine(paths.ofLatent[v], factor[v]);
            Arrays.setAll(latentSlopes[v], d -> (d == own ? 1 : -inherited[d]) / factor[v][own]);
        }
        rowSlopes = new double[loadings.length][];
        Arrays.setAll(rowSlopes, row -> combine(paths.ofRow[row], loadings[row]));
    }

    private static void addOuter(double[][] lower, int[] path, int length, double weight, double[] x) {
        for (int d = 0; d < length; d++) {
            for (int e = 0; e <= d; e++) {
                lower[path[d]][e] += weight * x[d] * x[e];
            }
        }
    }

    /** Returns M′x for a vector along a path. */
    private double[] combine(int[] path, double[] x) {
        double[] sum = new double[path.length];
        for (int d = 0; d < path.length; d++) {
            for (int e = 0; e <= d; e++) {
                sum[e] += x[d] * latentSlopes[path[d]][e];
            }
        }
        return sum;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int d = 0; d < a.length; d++) {
            sum += a[d] * b[d];
        }
        return sum;
    }
}
