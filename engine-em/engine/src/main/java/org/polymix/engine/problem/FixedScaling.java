package org.polymix.engine.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Alias;
import org.polymix.api.internal.Cancellation;
import org.polymix.api.internal.Results;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.Vectors;

/**
 * Standardises one response's X to X* = XT, and finds its aliased columns. Every column is scaled. Only one that the
 * earlier columns nearly determine is replaced by its residual, so that indicators stay sparse.
 *
 * <p>Where thresholds replace the intercept, a column of ones comes first in the elimination but not in X*.
 */
public final class FixedScaling {
    /** The share of a column's sum of squares below which its residual takes its place. */
    private static final double COLLINEAR = 1e-3;

    /** The same share below which the column is aliased: the square of the tolerance of R's {@code lm}. */
    private static final double ALIASED = 1e-14;

    /** The columns of X that are kept. */
    public final List<Integer> kept = new ArrayList<>();

    /** The aliased columns, apart from an intercept that gave way to thresholds. */
    public final List<String> dropped = new ArrayList<>();

    /** What each of them is a combination of. */
    public final List<Alias> aliases = new ArrayList<>();

    private final SparseMatrix x;
    private final int ones;
    private final int lead;
    private final List<Column> basis = new ArrayList<>();
    private final int[] sparseIndex;
    private final double[] sparseScale;
    private final double[][] gram;

    /** One column of X*. Its weights and products are indexed by the columns of X, with the ones last. */
    private static final class Column {
        double[] weights = {};
        double[] products = {};
        double[] choleskyRow = {};
        double @Nullable [] dense;
    }

    FixedScaling(Response response, boolean thresholds) {
        x = response.fixed();
        ones = x.columns();
        lead = thresholds ? 1 : 0;
        sparseIndex = new int[ones];
        sparseScale = new double[ones];
        Memory.require(
                12.0 * Double.BYTES * ones * ones,
                "A model with " + ones + " fixed effects",
                "A factor with many levels belongs right of a bar, as in (1 | g).");
        gram = gram();
        if (thresholds) {
            admit(ones, new Column());
        }
        for (int j = 0; j < ones; j++) {
            String name = response.fixedNames().get(j);
            Column column = new Column();
            if (admit(j, column)) {
                kept.add(j);
            } else if (!(thresholds && name.equals("(Intercept)"))) {
                dropped.add(name);
                aliases.add(alias(j, column.weights, response.fixedNames()));
            }
        }
    }

    /** Returns T for the kept columns, so that β = Tβ*. It is upper triangular. */
    public double[][] toData() {
        double[][] t = new double[kept.size()][kept.size()];
        for (int i = 0; i < t.length; i++) {
            for (int j = i; j < t.length; j++) {
                t[i][j] = basis.get(lead + j).weights[kept.get(i)];
            }
        }
        return t;
    }

    /** Returns the constant within a column of X*, which the thresholds must give back. */
    public double constant(int column) {
        return basis.get(lead + column).weights[ones];
    }

    /** Tells whether a column of X is the same non-zero number in every row. */
    boolean hasConstant() {
        return IntStream.range(0, ones).anyMatch(j -> gram[j][j] > 0 && centred(j) <= ALIASED * gram[j][j]);
    }

    /** Returns a function that appends a row of X* to a matrix. */
    IntConsumer rowWriter(Csr.Builder target, int firstColumn) {
        int[] denseAt = IntStream.range(lead, basis.size())
                .filter(j -> basis.get(j).dense != null)
                .toArray();
        double[][] dense = new double[denseAt.length][];
        Arrays.setAll(dense, d -> Objects.requireNonNull(basis.get(denseAt[d]).dense));
        int shift = firstColumn - lead;
        return row -> {
            int d = 0;
            for (int k = x.start(row); k < x.start(row + 1); k++) {
                int j = x.column(k);
                if (sparseScale[j] != 0) {
                    for (; d < dense.length && denseAt[d] < sparseIndex[j]; d++) {
                        target.add(shift + denseAt[d], dense[d][row]);
                    }
                }
                target.add(shift + sparseIndex[j], sparseScale[j] * x.value(k));
            }
            for (; d < dense.length; d++) {
                target.add(shift + denseAt[d], dense[d][row]);
            }
            target.endRow();
        };
    }

    private double[][] gram() {
        double[][] sums = new double[ones + 1][ones + 1];
        for (int i = 0; i < x.rows(); i++) {
            addToGram(sums, i);
        }
        sums[ones][ones] = x.rows();
        for (int a = 0; a <= ones; a++) {
            for (int b = 0; b < a; b++) {
                sums[b][a] = sums[a][b];
            }
        }
        return sums;
    }

    private void addToGram(double[][] sums, int row) {
        Cancellation.check();
        int first = x.start(row);
        for (int a = first; a < x.start(row + 1); a++) {
            double[] target = sums[x.column(a)];
            double value = x.value(a);
            sums[ones][x.column(a)] += value;
            for (int b = first; b <= a; b++) {
                target[x.column(b)] += value * x.value(b);
            }
        }
    }

    private double centred(int j) {
        return gram[j][j] - gram[ones][j] * gram[ones][j] / x.rows();
    }

    /** Reads the combination off the weights that take a column to zero, less those that are only rounding. */
    private Alias alias(int j, double[] weights, List<String> names) {
        double size = Math.sqrt(gram[j][j]);
        Map<String, Double> combination = new LinkedHashMap<>();
        for (int k = 0; k <= ones; k++) {
            if (Math.abs(weights[k]) * Math.sqrt(gram[k][k]) <= 1e-13 * size) {
                weights[k] = 0;
            } else if (k != j) {
                combination.put(k < ones ? names.get(k) : "(Intercept)", -weights[k]);
            }
        }
        double stray = size == 0
                ? 0
                : Arrays.stream(times(weights)).map(Math::abs).max().orElse(0);
        double floor = 1e-9 * Math.sqrt(Math.max(0, centred(j)) / x.rows());
        return new Results.Dropped(names.get(j), Collections.unmodifiableMap(combination), 2 * stray + floor);
    }

    private boolean admit(int j, Column column) {
        Cancellation.check();
        double squares = gram[j][j];
        if (!Double.isFinite(squares)) {
            throw new InvalidInputException(
                    "Column " + (j + 1) + " of the fixed effects is too large to square. Rescale it.");
        }
        int size = basis.size();
        double[] projection = new double[size + 1];
        Arrays.setAll(projection, b -> b < size ? basis.get(b).products[j] : 0);
        forward(projection);
        double rest = squares - Vectors.dot(projection, projection);
        column.weights = new double[ones + 1];
        column.weights[j] = 1;
        if (rest > COLLINEAR * squares) {
            double scale = Math.sqrt(x.rows() / squares);
            projection[size] = Math.sqrt(rest);
            Vectors.scale(projection, scale);
            column.weights[j] = scale;
            column.products = Vectors.plus(new double[ones + 1], scale, gram[j]);
            column.choleskyRow = projection;
            if (j < ones) {
                sparseIndex[j] = size;
                sparseScale[j] = scale;
            }
        } else if (squares == 0 || !residualise(column, j)) {
            return false;
        }
        basis.add(column);
        return true;
    }

    /** Projects twice on the rows themselves, since the cross-products have lost half of the digits. */
    private boolean residualise(Column column, int j) {
        double[] residual = times(column.weights);
        for (int pass = 0; pass < 2; pass++) {
            double[] products = transposeTimes(residual);
            double[] coefficients = new double[basis.size()];
            for (int b = 0; b < coefficients.length; b++) {
                double[] dense = basis.get(b).dense;
                coefficients[b] =
                        dense == null ? Vectors.dot(basis.get(b).weights, products) : Vectors.dot(dense, residual);
            }
            forward(coefficients);
            backward(coefficients);
            double[] change = new double[ones + 1];
            for (int b = 0; b < coefficients.length; b++) {
                Column other = basis.get(b);
                Vectors.addTo(column.weights, -coefficients[b], other.weights);
                Vectors.addTo(
                        other.dense == null ? change : residual,
                        -coefficients[b],
                        other.dense == null ? other.weights : other.dense);
            }
            Vectors.addTo(residual, 1, times(change));
        }
        double rest = Vectors.dot(residual, residual);
        // A column far from zero, such as a timestamp, is judged by its spread, down to the rounding of its values.
        if (rest <= Math.max(ALIASED * centred(j), 1e-24 * gram[j][j])) {
            return false;
        }
        double scale = Math.sqrt(x.rows() / rest);
        Vectors.scale(residual, scale);
        Vectors.scale(column.weights, scale);
        column.dense = residual;
        column.products = transposeTimes(residual);
        column.choleskyRow = new double[basis.size() + 1];
        column.choleskyRow[basis.size()] = Math.sqrt(x.rows());
        return true;
    }

    private void forward(double[] v) {
        for (int b = 0; b < basis.size(); b++) {
            double[] row = basis.get(b).choleskyRow;
            v[b] = (v[b] - Vectors.dot(row, 0, v, 0, b)) / row[b];
        }
    }

    private void backward(double[] v) {
        for (int b = basis.size() - 1; b >= 0; b--) {
            double[] row = basis.get(b).choleskyRow;
            v[b] /= row[b];
            Vectors.addTo(v, 0, -v[b], row, 0, b);
        }
    }

    private double[] times(double[] weights) {
        double[] product = x.times(Arrays.copyOf(weights, ones));
        Arrays.setAll(product, i -> product[i] + weights[ones]);
        return product;
    }

    private double[] transposeTimes(double[] v) {
        double[] product = new double[ones + 1];
        for (int i = 0; i < v.length; i++) {
            product[ones] += v[i];
            for (int k = x.start(i); k < x.start(i + 1); k++) {
                product[x.column(k)] += x.value(k) * v[i];
            }
        }
        return product;
    }
}
