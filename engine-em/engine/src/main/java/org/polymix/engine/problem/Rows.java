package org.polymix.engine.problem;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.polymix.api.model.SparseMatrix;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.algebra.Vectors;

/**
 * The stacked rows of all responses, standardised. They are cut into units: a Gaussian response's residual unit, or
 * else a single row. W is block diagonal over the units, and is stored as one square of cells for each. The
 * non-Gaussian rows come first, so for them row, unit and cell are the same number.
 */
public final class Rows {
    public final Csr x;
    public final double[] y;
    public final double[] offset;

    /** What a family sees as the size of each non-Gaussian row. */
    public final double[] size;

    /** The multiplier of a non-Gaussian row's log-density, or the precision weight of a Gaussian row. */
    public final double[] weight;

    public final int units;
    public final int[] unitStart;
    public final int[] cellStart;

    Rows(Layout layout) {
        int n = layout.rows;
        y = new double[n];
        offset = new double[n];
        weight = new double[n];
        size = new double[layout.nonGaussianRows];
        int entries = 0;
        int unitCount = layout.nonGaussianRows;
        for (Part part : layout.parts) {
            entries += part.outcome.response.fixed().start(part.outcome.response.rows());
            unitCount += part.residual == null ? 0 : part.residual.count;
        }
        units = unitCount;
        Csr.Builder fixed = new Csr.Builder(n, layout.coefficients, entries);
        for (Part part : layout.stacked()) {
            IntConsumer writer = part.outcome.scaling.rowWriter(fixed, part.firstFixed);
            for (int i = part.firstRow; i < part.endRow; i++) {
                int row = part.outcome.row(i - part.firstRow);
                writer.accept(row);
                copy(part.outcome, row, i);
            }
        }
        x = fixed.build();
        unitStart = new int[units + 1];
        cellStart = units == n ? unitStart : new int[units + 1];
        layout.stacked().forEach(this::cut);
    }

    private void copy(Outcome outcome, int row, int i) {
        y[i] = outcome.coded.value(row);
        offset[i] = outcome.response.offset(row);
        weight[i] = outcome.response.weight(row);
        if (outcome.units == null) {
            boolean precision = outcome.exact.isGaussian();
            size[i] = precision ? weight[i] : outcome.coded.trials(row);
            weight[i] = precision ? 1 : weight[i];
        }
    }

    private void cut(Part part) {
        ResidualUnits own = part.outcome.units;
        int count = own == null ? part.endRow - part.firstRow : own.pattern.length;
        for (int k = 0; k < count; k++) {
            int unit = part.firstUnit + k;
            long length = own == null ? 1 : own.patterns.get(own.pattern[k]).length;
            unitStart[unit + 1] = unitStart[unit] + (int) length;
            cellStart[unit + 1] = Memory.index(cellStart[unit] + length * length, "residual covariances");
        }
    }

    public int cells() {
        return cellStart[units];
    }

    /** Writes Wv over the rows of the units from one on, given the cells of W. */
    public void weigh(double[] w, double[] v, double[] out, int fromUnit) {
        if (units == x.rows) {
            for (int i = fromUnit; i < units; i++) {
                out[i] = w[i] * v[i];
            }
            return;
        }
        for (int unit = fromUnit; unit < units; unit++) {
            int first = unitStart[unit];
            int length = unitStart[unit + 1] - first;
            int cell = cellStart[unit];
            for (int i = 0; i < length; i++) {
                out[first + i] = length == 1 ? w[cell] * v[first] : Vectors.dot(w, cell + i * length, v, first, length);
            }
        }
    }

    /** Adds (left)′WX to the leading columns of a dense matrix that is stored by rows. */
    public void addCross(Csr left, double[] w, double[] target, int width) {
        if (units == x.rows) {
            for (int i = 0; i < units; i++) {
                addOuter(left, i, i, w[i], target, width);
            }
            return;
        }
        for (int unit = 0; unit < units; unit++) {
            int cell = cellStart[unit];
            for (int i = unitStart[unit]; i < unitStart[unit + 1]; i++) {
                for (int j = unitStart[unit]; j < unitStart[unit + 1]; j++) {
                    addOuter(left, i, j, w[cell++], target, width);
                }
            }
        }
    }

    /** Returns X′WX. */
    public double[][] gram(ThreadedKernels kernels, double[] w) {
        int width = x.columns;
        double[] lower = kernels.sum(units, x.entries(), width * width, (from, to, sum) -> {
            for (int unit = from; unit < to; unit++) {
                int cell = cellStart[unit];
                for (int i = unitStart[unit]; i < unitStart[unit + 1]; i++) {
                    for (int j = unitStart[unit]; j < unitStart[unit + 1]; j++) {
                        addLower(i, j, w[cell++], sum);
                    }
                }
            }
        });
        return Matrices.fromLower(lower, width);
    }

    /** Adds a multiple of (ab′ + ba′)/2 to the cells of the units from one on. */
    public void addProducts(double[] cells, int fromUnit, double factor, double[] a, double[] b) {
        for (int unit = fromUnit; unit < units; unit++) {
            int cell = cellStart[unit];
            for (int i = unitStart[unit]; i < unitStart[unit + 1]; i++) {
                for (int j = unitStart[unit]; j < unitStart[unit + 1]; j++) {
                    cells[cell++] += factor * (a[i] * b[j] + b[i] * a[j]) / 2;
                }
            }
        }
    }

    private void addLower(int i, int j, double factor, double[] lower) {
        int[] column = x.column;
        double[] value = x.value;
        int first = x.start[j];
        int end = x.start[j + 1];
        for (int k = x.start[i]; k < x.start[i + 1]; k++) {
            int row = column[k];
            double weighted = factor * value[k];
            for (int l = first; l < end && column[l] <= row; l++) {
                lower[row * x.columns + column[l]] += weighted * value[l];
            }
        }
    }

    private void addOuter(Csr left, int i, int j, double factor, double[] target, int width) {
        for (int k = left.start[i]; k < left.start[i + 1]; k++) {
            x.addRow(j, factor * left.value[k], target, left.column[k] * width);
        }
    }

    /** Returns Z* over the groups of a layout. */
    static Csr design(Layout layout) {
        int entries = 0;
        for (Part part : layout.parts) {
            for (SparseMatrix z : part.outcome.response.effects().values()) {
                entries += layout.groups.isEmpty() ? 0 : z.start(z.rows());
            }
        }
        Csr.Builder design = new Csr.Builder(layout.rows, layout.effects, entries);
        for (Part part : layout.stacked()) {
            Map<String, SparseMatrix> effects = part.outcome.response.effects();
            Block[] used = layout.groups.stream()
                    .filter(g -> effects.containsKey(g.name))
                    .toArray(Block[]::new);
            SparseMatrix[] z = Stream.of(used).map(g -> effects.get(g.name)).toArray(SparseMatrix[]::new);
            EffectScaling[] scaling = new EffectScaling[used.length];
            Arrays.setAll(scaling, g -> layout.scalings.get(layout.groups.indexOf(used[g])));
            for (int i = part.firstRow; i < part.endRow; i++) {
                int row = part.outcome.row(i - part.firstRow);
                for (int g = 0; g < used.length; g++) {
                    scaling[g].write(z[g], row, design, used[g].firstEffect);
                }
                design.endRow();
            }
        }
        return design.build();
    }
}
