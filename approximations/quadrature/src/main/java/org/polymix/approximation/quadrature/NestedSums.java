package org.polymix.approximation.quadrature;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Workspace;

/**
 * The nested Gauss–Hermite sums, and the posterior moments under them. All variables at one depth of the forest take
 * the same point at once, so one pass over the rows serves every tree. A variable has a cell for each choice of points
 * along its path.
 */
final class NestedSums {
    /** For each row, E d1 and E d1 z along its path. */
    final double[] rowMeans;

    final double[][] rowMoments;

    /** For each latent variable, E u and E u z along its path. */
    final double[] latentMeans;

    final double[][] latentMoments;

    private final Workspace workspace;
    private final LatentPaths paths;
    private final ModeCoordinates coordinates;
    private final NormalRule rule;

    /** The number of cells of a path of each length. */
    private final int[] sizes;

    /** First the logarithms of the terms of each sum, and then the posterior probabilities. */
    private final double[][] cells;

    private double logLik;

    /** Takes one point of the whole grid. A path of some length is at the cell {@code cell[length]}, if that is ≥ 0. */
    private interface Visitor {
        void visit(double[] z, double[] eta, int[] cell);
    }

    /** Integrates, and adds to a score what the families' own parameters gain directly. */
    NestedSums(Workspace workspace, LatentPaths paths, ModeCoordinates coordinates, NormalRule rule, Score score) {
        this.workspace = workspace;
        this.paths = paths;
        this.coordinates = coordinates;
        this.rule = rule;
        sizes = IntStream.iterate(1, size -> size * rule.size())
                .limit(paths.depth + 1L)
                .toArray();
        cells = Stream.of(paths.ofLatent)
                .map(path -> new double[sizes[path.length]])
                .toArray(double[][]::new);
        rowMeans = new double[paths.ofRow.length];
        rowMoments = LatentPaths.zeros(paths.ofRow);
        latentMeans = new double[cells.length];
        latentMoments = LatentPaths.zeros(paths.ofLatent);
        each(this::addTerms);
        sumUpwards();
        spreadDownwards();
        each((z, eta, cell) -> score.addFamily(eta, addMoments(z, eta, cell)));
    }

    double logLik() {
        return logLik;
    }

    private void each(Visitor visitor) {
        int depth = paths.depth;
        double[] z = new double[depth];
        double[] eta = new double[rowMeans.length];
        int[] cell = new int[depth + 1];
        for (int point = 0; point < sizes[depth]; point++) {
            for (int length = 0; length <= depth; length++) {
                int below = sizes[depth - length];
                cell[length] = point % below == 0 ? point / below : -1;
                if (length > 0) {
                    z[length - 1] = rule.node(point / below % rule.size());
                }
            }
            for (int row = 0; row < eta.length; row++) {
                eta[row] = coordinates.predictor[row] + ModeCoordinates.dot(coordinates.rowSlopes[row], z);
            }
            visitor.visit(z, eta, cell);
        }
    }

    private void addTerms(double[] z, double[] eta, int[] cell) {
        double[] d0 = workspace.derivativesAt(eta, 0)[0];
        for (int row = 0; row < d0.length; row++) {
            addTo(paths.ofRow[row], paths.ofRow[row].length, cell[paths.ofRow[row].length], d0[row]);
        }
        for (int v = 0; v < cells.length; v++) {
            int length = paths.ofLatent[v].length;
            if (cell[length] >= 0) {
                double u = coordinates.mode[v] + ModeCoordinates.dot(coordinates.latentSlopes[v], z);
                cells[v][cell[length]] +=
                        rule.logWeight(cell[length] % rule.size()) + (z[length - 1] * z[length - 1] - u * u) / 2;
            }
        }
    }

    /** Adds to a cell of the variable at the end of the first part of a path, or to the total if that is empty. */
    private void addTo(int[] path, int length, int cell, double value) {
        if (cell >= 0 && length == 0) {
            logLik += value;
        } else if (cell >= 0) {
            cells[path[length - 1]][cell] += value;
        }
    }

    /** Sums each variable out into its parent, and leaves its probabilities given its ancestors. */
    private void sumUpwards() {
        int points = rule.size();
        for (int k = cells.length - 1; k >= 0; k--) {
            int v = paths.rootsFirst[k];
            int above = paths.ofLatent[v].length - 1;
            double[] terms = cells[v];
            double logScale = Math.log(coordinates.latentSlopes[v][above]);
            for (int from = 0; from < terms.length; from += points) {
                double peak = -Double.MAX_VALUE;
                for (int i = from; i < from + points; i++) {
                    peak = Math.max(peak, terms[i]);
                }
                double sum = 0;
                for (int i = from; i < from + points; i++) {
                    terms[i] = Math.exp(terms[i] - peak);
                    sum += terms[i];
                }
                if (sum > 0) {
                    for (int i = from; i < from + points; i++) {
                        terms[i] /= sum;
                    }
                }
                addTo(paths.ofLatent[v], above, from / points, peak + Math.log(sum) + logScale);
            }
        }
    }

    private void spreadDownwards() {
        for (int v : paths.rootsFirst) {
            int[] path = paths.ofLatent[v];
            for (int i = 0; i < cells[v].length; i++) {
                cells[v][i] *= probability(path, path.length - 1, i / rule.size());
            }
        }
    }

    private double probability(int[] path, int length, int cell) {
        if (cell < 0) {
            return 0;
        }
        return length == 0 ? 1 : cells[path[length - 1]][cell];
    }

    /** Adds one point to the moments, and returns each row's probability of it. */
    private double[] addMoments(double[] z, double[] eta, int[] cell) {
        double[] d1 = workspace.derivativesAt(eta, 1)[1];
        double[] weights = new double[d1.length];
        for (int row = 0; row < d1.length; row++) {
            int[] path = paths.ofRow[row];
            weights[row] = probability(path, path.length, cell[path.length]);
            accumulate(rowMeans, rowMoments, row, weights[row] == 0 ? 0 : weights[row] * d1[row], z);
        }
        for (int v = 0; v < cells.length; v++) {
            int[] path = paths.ofLatent[v];
            double u = coordinates.mode[v] + ModeCoordinates.dot(coordinates.latentSlopes[v], z);
            accumulate(latentMeans, latentMoments, v, probability(path, path.length, cell[path.length]) * u, z);
        }
        return weights;
    }

    private static void accumulate(double[] means, double[][] moments, int index, double value, double[] z) {
        means[index] += value;
        for (int d = 0; d < moments[index].length; d++) {
            moments[index][d] += value * z[d];
        }
    }
}
