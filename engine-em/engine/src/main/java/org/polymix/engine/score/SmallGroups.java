package org.polymix.engine.score;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.BlockChange;

/**
 * The expected information on the parameters of some unrelated groups in a linear model. With their columns Z, it needs
 * only T = Z′PZ, where P is Var(y)⁻¹ or REML's projection. That is one solve with a column for each of their effects.
 */
public final class SmallGroups {
    /** tr(TĠTĠ)/2 for each pair of the groups' parameters, where G is the covariance of their effects. */
    public final double[][] information;

    /** The derivative of the fixed effects' covariance in each of those parameters. */
    public final List<double[][]> fixedSlopes = new ArrayList<>();

    SmallGroups(Posterior posterior, FixedEffects effectsOfX, List<Block> groups) {
        FixedBlock fixed = effectsOfX.block();
        int[] effects = groups.stream()
                .flatMapToInt(g -> IntStream.range(g.firstEffect, g.firstEffect + g.count * g.structure.rows))
                .toArray();
        int width = effects.length;
        double[] units = new double[posterior.layout.effects * width];
        IntStream.range(0, width).forEach(k -> units[effects[k] * width + k] = 1);
        double[] cross = posterior.precision().curvatureTimes(units, width);
        double[][] form = new double[width][width];
        IntStream.range(0, width).forEach(k -> System.arraycopy(cross, effects[k] * width, form[k], 0, width));

        double[][] withFixed = Matrices.scaled(fixed.products.cross().cross(units, width), fixed.products.scale);
        fixed.eliminateEffects(cross, form, withFixed);
        double[][] covariance = Matrices.choleskyInverse(fixed.lower);
        if (effectsOfX.restriction().isPresent()) {
            Matrices.addTo(form, -1, Matrices.sandwich(withFixed, covariance));
        }
        double[][] response = Matrices.times(withFixed, covariance);
        List<double[][]> products = new ArrayList<>();
        int first = 0;
        for (Block group : groups) {
            for (BlockChange change : BlockChange.ofEach(group, posterior.parameters())) {
                products.add(changed(change, first, group.count, form));
                fixedSlopes.add(
                        Matrices.times(Matrices.transposed(response), changed(change, first, group.count, response)));
            }
            first += group.count * group.structure.rows;
        }
        information = products.stream()
                .map(Matrices::transposed)
                .map(left -> products.stream()
                        .mapToDouble(right -> Matrices.inner(left, right) / 2)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns Ġ times a matrix, for a group whose levels begin at some row of it. */
    private static double[][] changed(BlockChange change, int first, int levels, double[][] matrix) {
        double[][] product = new double[matrix.length][matrix[0].length];
        int size = change.slope.length;
        for (int row = 0; row < levels * size; row++) {
            for (int j = 0; j < size; j++) {
                Vectors.addTo(product[first + row], change.slope[row % size][j], matrix[first + row - row % size + j]);
            }
        }
        return product;
    }
}
