package org.polymix.engine.problem;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.engine.algebra.Cone;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.Vectors;

/**
 * The rows of one response that the fixed effects predict perfectly. Their probability tends to 1 along a direction of
 * β and the thresholds that leaves every other row alone, so the likelihood has its supremum at infinity. That depends
 * on X and y only, and is found before the fit.
 *
 * <p>The fit is then made at the limit. Its parameters lie so far along the direction that these rows add nothing, and
 * the directions that the other rows leave open are held still. What remains is the fit without these rows.
 *
 * <p>A direction is also left open if it moves only rows that do not depend on η, as the zeros of a hurdle model.
 */
public final class Separation {
    public final Part part;

    /** The number of rows that are predicted perfectly, or for ordered categories perfectly on one side. */
    public final int count;

    /** How many of those are perfect on one side only, so that they still tell the other categories apart. */
    public final int oneSided;

    /** The number of rows that do not depend on η. */
    public final int flat;

    /** An orthonormal basis of the directions that the other rows leave open, each over the fixed parameters. */
    public final double[][] open;

    /** The direction to the limit, over the fixed parameters. */
    public final double[] direction;

    private final Inequalities inequalities;
    private final BitSet positive;
    private final BitSet perfect = new BitSet();

    /** For each row of the response, the sign of the infinity that its η goes to, where no threshold goes along. */
    private final byte[] sides;

    private Separation(Part part, Inequalities inequalities, Cone cone, int fixed) {
        this.part = part;
        this.inequalities = inequalities;
        positive = cone.positive;
        count = (int) positive.stream().map(k -> inequalities.row[k]).distinct().count();
        flat = inequalities.flatRows;
        positive.stream().forEach(k -> perfect.set(inequalities.row[k]));
        oneSided = (int) IntStream.range(0, inequalities.matrix.rows)
                .filter(k -> !positive.get(k) && inequalities.side[k] != 0 && perfect.get(inequalities.row[k]))
                .count();
        open = Stream.of(cone.open).map(v -> inequalities.spread(v, fixed)).toArray(double[][]::new);
        direction = inequalities.spread(cone.direction, fixed);
        sides = new byte[part.endRow - part.firstRow];
        if (inequalities.thresholds.length == 0) {
            positive.stream().forEach(k -> sides[inequalities.row[k] - part.firstRow] = inequalities.side[k]);
        }
    }

    static Optional<Separation> of(Part part, Rows rows, int fixed) {
        if (part.outcome.exact.isGaussian()) {
            return Optional.empty();
        }
        Inequalities inequalities = new Inequalities(part, rows);
        if (inequalities.matrix.columns == 0) {
            return Optional.empty();
        }
        Cone cone = new Cone(inequalities.matrix, inequalities.equalities, inequalities.flatRows == 0);
        return cone.open.length == 0 ? Optional.empty() : Optional.of(new Separation(part, inequalities, cone, fixed));
    }

    /** Returns the parameters, moved along the direction if some perfectly predicted row is not near its limit. */
    public double[] atLimit(double[] parameters) {
        double far = inequalities.far;
        return reach(parameters, 0.6 * far) > 0 ? at(parameters, far) : parameters;
    }

    /** Returns the point along the direction at which the nearest perfectly predicted row has this size of η. */
    public double[] at(double[] parameters, double margin) {
        return Vectors.plus(parameters, reach(parameters, margin), direction);
    }

    private double reach(double[] parameters, double margin) {
        double[] from = inequalities.gather(parameters);
        double[] along = inequalities.gather(direction);
        Csr a = inequalities.matrix;
        return positive.stream()
                .mapToDouble(k -> (margin - inequalities.offset[k] - a.dot(k, from)) / a.dot(k, along))
                .max()
                .orElse(0);
    }

    /** Tells whether a row of the stack has the probability 1 at the limit, and so says nothing of any parameter. */
    public boolean isCertain(int row) {
        return perfect.get(row) && inequalities.certain.get(row);
    }

    /** Tells whether that holds for all the rows that are at a limit. */
    public boolean isCertain() {
        return perfect.stream().allMatch(inequalities.certain::get);
    }

    /** Keeps a perfectly predicted row's η from going so far past its limit that a family might overflow. */
    public double bounded(int row, double eta) {
        int side = sides[row - part.firstRow];
        return side * eta > inequalities.far ? side * inequalities.far : eta;
    }

    /** Tells whether a linear function of the parameters changes along a direction. */
    public static boolean moves(double[] gradient, double[] direction) {
        double scale = Math.sqrt(Vectors.dot(gradient, gradient) * Vectors.dot(direction, direction));
        return Math.abs(Vectors.dot(direction, gradient)) > 1e-8 * scale;
    }

    /** Tells whether the rows that are not perfectly predicted leave a linear function of the parameters open. */
    public boolean leavesOpen(double[] gradient) {
        return Stream.of(open).anyMatch(vector -> moves(gradient, vector));
    }
}
