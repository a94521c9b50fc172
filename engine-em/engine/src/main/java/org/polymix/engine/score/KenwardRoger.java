package org.polymix.engine.score;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.posterior.NormalErrors;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.BlockChange;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Memory;

/**
 * Kenward and Roger's covariance of the fixed effects, without the second derivatives of Var(y). It is Φ + 2ΦΣU′PUΦ,
 * where U = V̇V⁻¹X and P is REML's projection. The sum is over independent directions of the covariance parameters,
 * each one standard error long. A direction takes one solve with a column for each fixed effect.
 */
public final class KenwardRoger {
    public final double[][] covariance;

    /** The change of Φ along each direction. */
    public final List<double[][]> slopes = new ArrayList<>();

    public KenwardRoger(MarginalDesign design, List<double[]> directions) {
        Posterior posterior = design.posterior;
        Layout layout = posterior.layout;
        int width = layout.fixed;
        List<List<BlockChange>> changes = layout.blocks.stream()
                .map(block -> BlockChange.along(block, posterior.parameters(), directions))
                .toList();
        double[][] overEffects = Stream.of(design.weighted)
                .map(column -> posterior.problem.z.transposeTimes(posterior.kernels, column))
                .toArray(double[][]::new);
        double[][] sum = Matrices.identity(width);
        double[][] variates = new double[width][];
        double[][] weighted = new double[width][];
        double[] half = new double[Memory.index((long) layout.latent * width, "fixed by random effects")];
        for (int k = 0; k < directions.size(); k++) {
            for (int j = 0; j < width; j++) {
                double[] effects = new double[layout.effects];
                for (Block group : layout.groups) {
                    GroupVariates.write(
                            posterior, group, changes.get(group.index).get(k), overEffects[j], effects, 0, 1);
                }
                variates[j] = posterior.problem.z.times(posterior.kernels, effects);
                for (NormalErrors errors : posterior.errors()) {
                    errors.addVariate(changes.get(errors.block.index).get(k), design.weighted[j], variates[j]);
                }
                weighted[j] = posterior.weigh(variates[j]);
                double[] latent = posterior.toLatent(weighted[j]);
                for (int u = 0; u < latent.length; u++) {
                    half[u * width + j] = latent[u];
                }
            }
            double[][] slope = design.cross(design.weighted, variates);
            double[] other = posterior.precision().forward(half, width);
            Matrices.addTo(sum, 2, design.cross(variates, weighted));
            Matrices.addTo(sum, -2, posterior.kernels.cross(other, width, half, width, layout.latent));
            Matrices.addTo(sum, -2, Matrices.outer(slope));
            slopes.add(Matrices.sandwich(design.toFixed, slope));
        }
        covariance = Matrices.symmetric(Matrices.sandwich(design.toFixed, sum));
    }
}
