package org.polymix.approximation.quadrature;

import java.util.Arrays;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Workspace;

/**
 * The exact gradient of the quadrature sum. The points move with the mode and with H, which matters when they are few.
 * Through H the sum changes by −½ tr(MSM′ dH), where S = I + E[(∂ℓ/∂z) z′] along each path and ℓ is the log-integrand.
 * S is zero if the rule is exact, and I for one point, which gives the Laplace score.
 */
final class QuadratureGradient {
    private final LatentPaths paths;
    private final ModeCoordinates coordinates;
    private final NestedSums sums;

    /** The lower triangle of S. */
    private final double[][] sensitivity;

    QuadratureGradient(LatentPaths paths, ModeCoordinates coordinates, NestedSums sums) {
        this.paths = paths;
        this.coordinates = coordinates;
        this.sums = sums;
        sensitivity = LatentPaths.zeros(paths.ofLatent);
        for (int row = 0; row < paths.ofRow.length; row++) {
            addSensitivity(paths.ofRow[row], 1, coordinates.rowSlopes[row], sums.rowMoments[row]);
        }
        for (int v = 0; v < sensitivity.length; v++) {
            sensitivity[v][sensitivity[v].length - 1] += 1;
            addSensitivity(paths.ofLatent[v], -1, coordinates.latentSlopes[v], sums.latentMoments[v]);
        }
    }

    private void addSensitivity(int[] path, double sign, double[] slopes, double[] moments) {
        for (int d = 0; d < path.length; d++) {
            for (int e = 0; e <= d; e++) {
                sensitivity[path[d]][e] += sign * slopes[d] * moments[e];
            }
        }
    }

    /** Returns S times a row of AM. */
    private double[] turned(int row) {
        int[] path = paths.ofRow[row];
        double[] product = new double[path.length];
        for (int d = 0; d < path.length; d++) {
            for (int e = 0; e < path.length; e++) {
                product[d] += sensitivity[path[Math.max(d, e)]][Math.min(d, e)] * coordinates.rowSlopes[row][e];
            }
        }
        return product;
    }

    Score addTo(Score score, Workspace workspace) {
        int rows = paths.ofRow.length;
        double[] d1 = workspace.derivative(1);
        double[] d2 = workspace.derivative(2);
        double[] d3 = workspace.derivative(3);
        double[] halfVariance = new double[rows];
        Arrays.setAll(halfVariance, row -> ModeCoordinates.dot(coordinates.rowSlopes[row], turned(row)) / 2);
        double[] e1 = new double[rows];
        Arrays.setAll(e1, row -> sums.rowMeans[row] + halfVariance[row] * d3[row]);
        double[] inMode = workspace.toLatent(e1);
        Arrays.setAll(inMode, v -> inMode[v] - sums.latentMeans[v]);
        double[] shift = workspace.solve(inMode);
        double[] rowShift = workspace.toRows(shift);
        SparseMatrix.Builder inLoadings = SparseMatrix.builder(shift.length);
        for (int row = 0; row < rows; row++) {
            e1[row] += d2[row] * rowShift[row];
            double[] turned = turned(row);
            for (int v : paths.ofRow[row]) {
                double[] slopes = coordinates.latentSlopes[v];
                double value = e1[row] * coordinates.mode[v]
                        + d1[row] * shift[v]
                        + ModeCoordinates.dot(slopes, sums.rowMoments[row])
                        + d2[row] * ModeCoordinates.dot(slopes, turned);
                if (!Double.isFinite(value)) {
                    throw workspace.infeasible("the quadrature's gradient is not finite");
                }
                inLoadings.add(v, value);
            }
            inLoadings.endRow();
        }
        return score.addFixed(e1)
                .addLoadings(inLoadings.build())
                .addFamily(coordinates.predictor, new double[rows], rowShift, halfVariance);
    }
}
