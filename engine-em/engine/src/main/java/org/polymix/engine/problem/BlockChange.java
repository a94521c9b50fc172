package org.polymix.engine.problem;

import java.util.ArrayList;
import java.util.List;
import org.polymix.engine.algebra.Matrices;

/** The derivative of one block's covariance along a direction in the parameters. */
public final class BlockChange {
    /** The derivative of ΛΛ′, and ΛΛ′ itself. */
    public final double[][] slope;

    public final double[][] covariance;

    /** The direction in the relation's parameters. */
    public final double[] relation;

    private BlockChange(double[][] slope, double[][] covariance, double[] relation) {
        this.slope = slope;
        this.covariance = covariance;
        this.relation = relation;
    }

    /** Returns the change along each of some directions, which are vectors over all parameters. */
    public static List<BlockChange> along(Block block, double[] parameters, List<double[]> directions) {
        double[][] factor = block.structure.factor(block.of(parameters));
        double[][] covariance = Matrices.outer(factor);
        double[][][] slopes = block.structure.derivatives(block.of(parameters));
        return directions.stream()
                .map(direction -> {
                    double[][] sum = new double[block.structure.rows][block.structure.columns];
                    for (int j = 0; j < slopes.length; j++) {
                        if (direction[block.first + j] != 0) {
                            Matrices.addTo(sum, direction[block.first + j], slopes[j]);
                        }
                    }
                    return new BlockChange(
                            Structure.covarianceSlope(factor, sum), covariance, block.ofRelation(direction));
                })
                .toList();
    }

    /** Returns the change with each of the block's own parameters. */
    public static List<BlockChange> ofEach(Block block, double[] parameters) {
        List<double[]> units = new ArrayList<>();
        for (int j = block.first; j < block.stop; j++) {
            double[] unit = new double[block.stop];
            unit[j] = 1;
            units.add(unit);
        }
        return along(block, parameters, units);
    }
}
