package org.polymix.engine.precision;

import java.util.Arrays;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.problem.Rows;

/** The passage between rows and the pattern of levels. */
final class RowAlgebra {
    private static final int GRAIN = 8192;

    private final Rows rows;
    private final Csr z;
    private final Cliques cliques;
    private final LevelPattern pattern;
    private final int[] position;
    private final ThreadedKernels kernels;

    RowAlgebra(PrecisionPlan plan, ThreadedKernels kernels) {
        rows = plan.problem.rows;
        z = plan.problem.z;
        cliques = plan.cliques;
        pattern = plan.pattern;
        position = pattern.position;
        this.kernels = kernels;
    }

    /** Writes Z′WZ. */
    void assemble(double[] w, double[] a) {
        Arrays.fill(a, 0);
        for (int unit = 0; unit < rows.units; unit++) {
            int first = rows.unitStart[unit];
            if (rows.unitStart[unit + 1] - first > 1) {
                addUnit(a, w, unit);
            } else if (z.start[first + 1] - z.start[first] == 2) {
                addPair(a, w[rows.cellStart[unit]], z.start[first], cliques.pairStart[unit]);
            } else {
                addRow(a, w[rows.cellStart[unit]], first, cliques.pairStart[unit]);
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

    /** The commonest row has two entries, and entering loops for them would take most of its time. */
    private void addPair(double[] a, double weight, int entry, int pair) {
        double first = z.value[entry];
        double second = z.value[entry + 1];
        a[position[pair]] += weight * first * first;
        a[position[pair + 1]] += weight * second * first;
        a[position[pair + 2]] += weight * second * second;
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
        kernels.split(toUnit - fromUnit, GRAIN, (from, to, piece) -> {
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
        if (z.start[row + 1] - z.start[row] == 2) {
            double first = z.value[z.start[row]];
            double second = z.value[z.start[row] + 1];
            return first * (first * c[position[pair]])
                    + second * (2 * (first * c[position[pair + 1]]) + second * c[position[pair + 2]]);
        }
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
}
