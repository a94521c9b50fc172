package org.polymix.engine.work;

import java.util.Arrays;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.Machine;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Cliques;
import org.polymix.engine.problem.LevelPattern;
import org.polymix.engine.problem.Problem;
import org.polymix.engine.problem.Rows;

/** Products with the block-diagonal W, and the passage between rows and the pattern of levels. */
final class RowAlgebra {
    private static final int GRAIN = 8192;

    private final Rows rows;
    private final Csr z;
    private final Cliques cliques;
    private final LevelPattern pattern;
    private final int[] position;
    private final Machine machine;

    RowAlgebra(Problem problem, Machine machine) {
        rows = problem.rows;
        z = problem.z;
        cliques = problem.cliques;
        pattern = problem.pattern;
        position = pattern.position;
        this.machine = machine;
    }

    /** Writes Wv over the rows of a range of units. */
    void weigh(double[] w, double[] v, double[] out, int fromUnit, int toUnit) {
        if (rows.units == z.rows) {
            for (int i = fromUnit; i < toUnit; i++) {
                out[i] = w[i] * v[i];
            }
            return;
        }
        for (int unit = fromUnit; unit < toUnit; unit++) {
            int first = rows.unitStart[unit];
            int size = rows.unitStart[unit + 1] - first;
            int cell = rows.cellStart[unit];
            for (int i = 0; i < size; i++) {
                out[first + i] = size == 1 ? w[cell] * v[first] : Vectors.dot(w, cell + i * size, v, first, size);
            }
        }
    }

    /** Writes Z′WZ. */
    void assemble(double[] w, double[] a) {
        Arrays.fill(a, 0);
        for (int unit = 0; unit < rows.units; unit++) {
            int first = rows.unitStart[unit];
            if (rows.unitStart[unit + 1] - first == 1) {
                addRow(a, w[rows.cellStart[unit]], first, cliques.pairStart[unit]);
            } else {
                addUnit(a, w, unit);
            }
        }
        for (int node = 0; node < pattern.nodes; node++) {
            int size = pattern.effects(node);
            int block = pattern.diagonal(node);
            for (int i = 1; i < size; i++) {
                for (int j = 0; j < i; j++) {
                    a[block + j * size + i] = a[block + i * size + j];
                }
            }
        }
    }

    private void addRow(double[] a, double weight, int row, int firstPair) {
        int pair = firstPair;
        for (int k = z.start[row]; k < z.start[row + 1]; k++) {
            double weighted = weight * z.value[k];
            for (int l = z.start[row]; l <= k; l++) {
                a[position[pair++]] += weighted * z.value[l];
            }
        }
    }

    private void addUnit(double[] a, double[] w, int unit) {
        int cell = rows.cellStart[unit];
        for (int i = rows.unitStart[unit]; i < rows.unitStart[unit + 1]; i++) {
            for (int j = rows.unitStart[unit]; j < rows.unitStart[unit + 1]; j++, cell++) {
                for (int k = z.start[i]; k < z.start[i + 1]; k++) {
                    int slot = cliques.slot[k];
                    int pairs = cliques.pairStart[unit] + slot * (slot + 1) / 2;
                    for (int l = z.start[j]; l < z.start[j + 1] && cliques.slot[l] <= slot; l++) {
                        a[position[pairs + cliques.slot[l]]] += w[cell] * z.value[k] * z.value[l];
                    }
                }
            }
        }
    }

    /** Writes the cells of ZCZ′ for a range of units. */
    void variances(double[] c, double[] cells, int fromUnit, int toUnit) {
        machine.split(toUnit - fromUnit, GRAIN, (from, to, piece) -> {
            for (int unit = fromUnit + from; unit < fromUnit + to; unit++) {
                int first = rows.unitStart[unit];
                if (rows.unitStart[unit + 1] - first == 1) {
                    cells[rows.cellStart[unit]] = rowVariance(c, first, cliques.pairStart[unit]);
                } else {
                    unitVariances(c, cells, unit);
                }
            }
        });
    }

    private double rowVariance(double[] c, int row, int firstPair) {
        int pair = firstPair;
        double sum = 0;
        for (int k = z.start[row]; k < z.start[row + 1]; k++) {
            double inner = 0;
            for (int l = z.start[row]; l < k; l++) {
                inner += z.value[l] * c[position[pair++]];
            }
            sum += z.value[k] * (2 * inner + z.value[k] * c[position[pair++]]);
        }
        return sum;
    }

    private void unitVariances(double[] c, double[] cells, int unit) {
        int first = rows.unitStart[unit];
        int size = rows.unitStart[unit + 1] - first;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = z.start[first + i]; k < z.start[first + i + 1]; k++) {
                    for (int l = z.start[first + j]; l < z.start[first + j + 1]; l++) {
                        int high = Math.max(cliques.slot[k], cliques.slot[l]);
                        int low = Math.min(cliques.slot[k], cliques.slot[l]);
                        sum += z.value[k]
                                * z.value[l]
                                * c[position[cliques.pairStart[unit] + high * (high + 1) / 2 + low]];
                    }
                }
                cells[rows.cellStart[unit] + i * size + j] = sum;
                cells[rows.cellStart[unit] + j * size + i] = sum;
            }
        }
    }

    /** Adds (left)′WX to the leading columns of a dense matrix that is stored by rows. */
    void addCross(Csr left, double[] w, double[] target, int width) {
        if (rows.units == z.rows) {
            for (int i = 0; i < rows.units; i++) {
                addOuter(left, i, i, w[i], target, width);
            }
            return;
        }
        for (int unit = 0; unit < rows.units; unit++) {
            int cell = rows.cellStart[unit];
            for (int i = rows.unitStart[unit]; i < rows.unitStart[unit + 1]; i++) {
                for (int j = rows.unitStart[unit]; j < rows.unitStart[unit + 1]; j++) {
                    addOuter(left, i, j, w[cell++], target, width);
                }
            }
        }
    }

    private void addOuter(Csr left, int i, int j, double weight, double[] target, int width) {
        for (int k = left.start[i]; k < left.start[i + 1]; k++) {
            rows.x.addRow(j, weight * left.value[k], target, left.column[k] * width);
        }
    }
}
