package org.polymix.engine.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Spectrum;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.score.Point;

/**
 * Tests a singular solution. The score of a missing column of Λ is zero whatever the data say, so the point may be a
 * saddle. The test grows each missing direction a little and reads the curvature from the score.
 */
final class Saddles {
    private static final double PROBE = 1e-3;
    private static final double ESCAPE = 0.2;

    private Saddles() {}

    /** Returns parameters from which the fit improves, or nothing if the boundary is the solution. */
    static Optional<double[]> escape(ScoreFunction function, Information information) {
        Point point = information.point;
        List<Geometry> singular = information.blocks.stream()
                .filter(g -> DoubleStream.of(g.signal().values).min().orElse(1) < 10 * Geometry.VANISHED)
                .toList();
        List<double[][]> directions = singular.stream()
                .map(g -> g.missingDirections().toArray(double[][]::new))
                .toList();
        List<double[][]> curvatures =
                directions.stream().map(d -> new double[d.length][]).toList();
        int rounds = directions.stream().mapToInt(d -> d.length).max().orElse(0);
        // Missing directions of different blocks do not interact, so one evaluation probes them all.
        for (int round = 0; round < rounds; round++) {
            double[] moved = point.parameters.clone();
            for (int b = 0; b < singular.size(); b++) {
                if (round < directions.get(b).length) {
                    add(moved, singular.get(b).block, PROBE, directions.get(b)[round]);
                }
            }
            Point probe = function.attempt(moved, point);
            if (probe == null) {
                return Optional.empty();
            }
            for (int b = 0; b < singular.size(); b++) {
                if (round < directions.get(b).length) {
                    double[] rise = singular.get(b).block.of(Vectors.plus(probe.score, -1, point.score));
                    curvatures.get(b)[round] = Matrices.times(directions.get(b), rise);
                }
            }
        }
        double[] escape = point.parameters.clone();
        for (int b = 0; b < singular.size(); b++) {
            Block block = singular.get(b).block;
            Spectrum spectrum = new Spectrum(curvatures.get(b));
            for (int i = 0; i < spectrum.values.length; i++) {
                // The curvature's sampling error is about the square root of the number of levels.
                if (spectrum.values[i] / PROBE > 5e-3 * Math.sqrt(block.count)) {
                    add(
                            escape,
                            block,
                            ESCAPE,
                            Matrices.times(Matrices.transposed(directions.get(b)), spectrum.vectors[i]));
                }
            }
        }
        return Arrays.equals(escape, point.parameters) ? Optional.empty() : Optional.of(escape);
    }

    private static void add(double[] parameters, Block block, double length, double[] direction) {
        Vectors.addTo(parameters, block.first, length, direction, 0, direction.length);
    }
}
