package org.polymix.engine.score;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Clusters;

/**
 * The clusters' scores for the fixed effects, each corrected for its leverage M: its share of the information. The
 * correction is (I − M) to a power, so it takes no matrix over a cluster's rows.
 */
public final class Sandwich {
    /** A leverage this near 1 means that the cluster alone determines some combination. */
    private static final double ALONE = 1e-8;

    private static final double MOST_KEPT = 2e6;

    /** The sum of the squares of the corrected scores. */
    public final double[][] meat;

    /**
     * For each cluster, M^½ and M times the correction, in whitened coordinates. There are none if they are too many.
     */
    public final List<double[][]> roots = new ArrayList<>();

    public final List<double[][]> pulls = new ArrayList<>();

    /** The combinations that one cluster determines, in whitened coordinates. */
    public final List<double[]> singleCluster = new ArrayList<>();

    public Sandwich(MarginalDesign design, Clusters clusters, double[] rowScores, double power) {
        int width = design.x.length;
        boolean keep = (double) clusters.rows.size() * width * width <= MOST_KEPT;
        double[] total = Matrices.times(design.x, rowScores);
        double[][] sum = new double[width][width];
        for (int[] rows : clusters.rows) {
            double[][] x = select(design.x, rows);
            double[][] leverage = Matrices.times(x, Matrices.transposed(select(design.weighted, rows)));
            double[] score = Matrices.times(
                    x, IntStream.of(rows).mapToDouble(i -> rowScores[i]).toArray());
            // What a method adds to its score beyond the rows is shared out by information.
            Vectors.addTo(score, -1, Matrices.times(leverage, total));
            Spectrum spectrum = new Spectrum(leverage);
            DoubleUnaryOperator correction = m -> m > 1 - ALONE ? 0 : Math.pow(1 - m, power);
            double[] corrected = Matrices.times(function(spectrum, correction), score);
            for (int j = 0; j < width; j++) {
                Vectors.addTo(sum[j], corrected[j], corrected);
                if (spectrum.values[j] > 1 - ALONE) {
                    singleCluster.add(spectrum.vectors[j]);
                }
            }
            if (keep) {
                roots.add(function(spectrum, m -> Math.sqrt(Math.max(0, m)) * correction.applyAsDouble(m)));
                pulls.add(function(spectrum, m -> m * correction.applyAsDouble(m)));
            }
        }
        meat = Matrices.sandwich(design.lower, sum);
    }

    private static double[][] function(Spectrum spectrum, DoubleUnaryOperator function) {
        return spectrum.with(DoubleStream.of(spectrum.values).map(function).toArray());
    }

    private static double[][] select(double[][] columns, int[] rows) {
        return Stream.of(columns)
                .map(column -> IntStream.of(rows).mapToDouble(i -> column[i]).toArray())
                .toArray(double[][]::new);
    }
}
