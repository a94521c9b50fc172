package org.polymix.engine.algebra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The cone of directions d with a′d ≥ 0 for some rows a of a matrix, and a′d = 0 for the others. It finds the rows that
 * can be positive, by minimising Σ exp(−a′d) over the first kind plus Σ (a′d)²/2 over the second.
 *
 * <p>A Newton step Δ gives the vector v = exp(−a′d)(1 − a′Δ), which the matrix's transpose takes to zero. If v is
 * positive, no row can be (Stiemke's theorem), and most matrices are cleared that way in a step or two.
 */
public final class Cone {
    private static final int MOST_STEPS = 100;

    /** The Newton decrement at which the rows that can be positive have all but vanished. */
    private static final double SETTLED = 1e-6;

    private static final double NEGLIGIBLE = 1e-4;

    /** The share of the largest eigenvalue below which a sum of squares is rounding. */
    private static final double NULL = 1e-12;

    /** The rows that are positive along {@link #direction}. All others are zero throughout the cone. */
    public final BitSet positive = new BitSet();

    /** An orthonormal basis of what the other rows leave open, one vector in each row. */
    public final double[][] open;

    public final double[] direction;

    private final Csr a;
    private final BitSet equalities;

    /** @param fullRank whether the columns are known to be independent, so that only positive rows leave any open */
    public Cone(Csr a, BitSet equalities, boolean fullRank) {
        this.a = a;
        this.equalities = equalities;
        double[][] unused = fullRank ? new double[0][] : nullSpace();
        double[] far = equalities.cardinality() == a.rows ? new double[a.columns] : descend();
        // Along a direction that moves no row, the descent has gathered only rounding.
        for (double[] vector : unused) {
            Vectors.addTo(far, -Vectors.dot(vector, far), vector);
        }
        double[][] basis = {};
        double[] inside = new double[a.columns];
        // A row can have vanished by being far out, without being free. Such rows join the others until none is left.
        for (int before = -1; !positive.isEmpty() && positive.cardinality() != before; ) {
            before = positive.cardinality();
            basis = nullSpace();
            double[] projected = basis.length == 0
                    ? new double[a.columns]
                    : Matrices.times(Matrices.transposed(basis), Matrices.times(basis, far));
            double least = 1e-9 * Math.sqrt(Vectors.dot(far, far));
            positive.stream().filter(i -> a.dot(i, projected) <= least).forEach(positive::clear);
            inside = projected;
        }
        open = positive.isEmpty() ? unused : basis;
        direction = inside;
    }

    /** Marks the rows that vanish on the way to the infimum, and returns the last point. */
    private double[] descend() {
        double[] at = new double[a.columns];
        double[] values = new double[a.rows];
        double[] weights = new double[a.rows];
        double[] slopes = new double[a.rows];
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            for (int i = 0; i < a.rows; i++) {
                weights[i] = equalities.get(i) ? 1 : Math.exp(-values[i]);
                slopes[i] = equalities.get(i) ? -values[i] : weights[i];
            }
            double[] gradient = a.transposeTimes(slopes);
            double[] step = Matrices.choleskySolve(Matrices.forcedCholesky(a.gram(weights)), gradient);
            double[] change = new double[a.rows];
            boolean cleared = true;
            for (int i = 0; i < a.rows; i++) {
                change[i] = a.dot(i, step);
                cleared &= change[i] < 0.9 || equalities.get(i);
            }
            if (cleared && steps < 10) {
                return at;
            }
            if (Vectors.dot(gradient, step) < SETTLED) {
                break;
            }
            double length = 1;
            for (double before = loss(values);
                    length > 1e-9 && !(loss(Vectors.plus(values, length, change)) < before); ) {
                length /= 2;
            }
            Vectors.addTo(at, length, step);
            Vectors.addTo(values, length, change);
        }
        IntStream.range(0, a.rows).filter(i -> weights[i] < NEGLIGIBLE).forEach(positive::set);
        return at;
    }

    private double loss(double[] values) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += equalities.get(i) ? values[i] * values[i] / 2 : Math.exp(-values[i]);
        }
        return sum;
    }

    private double[][] nullSpace() {
        double[] weights = new double[a.rows];
        Arrays.setAll(weights, i -> positive.get(i) ? 0 : 1);
        Spectrum spectrum = new Spectrum(a.gram(weights));
        double least = NULL * DoubleStream.of(spectrum.values).max().orElse(0);
        return IntStream.range(0, a.columns)
                .filter(k -> spectrum.values[k] <= least)
                .mapToObj(k -> spectrum.vectors[k])
                .toArray(double[][]::new);
    }
}
