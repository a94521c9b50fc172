package org.polymix.engine.precision;

import java.util.Arrays;
import java.util.stream.Stream;
import org.polymix.engine.algebra.Matrices;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;

/** The block-diagonal Λ at some parameters. Its products take matrices stored by rows. */
public final class Lambda {
    private static final int GRAIN = 1 << 17;

    /** Each group's factor, one row after another. */
    public final double[][] factors;

    private final Layout layout;
    private final ThreadedKernels kernels;

    private Lambda(Lambda source, double scale) {
        layout = source.layout;
        kernels = source.kernels;
        factors = Stream.of(source.factors)
                .map(factor -> Vectors.plus(new double[factor.length], scale, factor))
                .toArray(double[][]::new);
    }

    public Lambda(Layout layout, ThreadedKernels kernels, double[] parameters) {
        this.layout = layout;
        this.kernels = kernels;
        factors = new double[layout.groups.size()][];
        for (int g = 0; g < factors.length; g++) {
            Block block = layout.groups.get(g);
            factors[g] = Matrices.flat(block.structure.factor(block.of(parameters)));
        }
    }

    /** Returns Λ times a matrix over latent variables. */
    public double[] times(double[] latent, int width) {
        double[] effects = new double[layout.effects * width];
        apply(false, latent, effects, width);
        return effects;
    }

    /** Returns Λ′ times a matrix over effects. */
    public double[] transposeTimes(double[] effects, int width) {
        double[] latent = new double[layout.latent * width];
        apply(true, effects, latent, width);
        return latent;
    }

    /** Writes Λ, or its transpose, times the source to the target. */
    public void apply(boolean transpose, double[] source, double[] target, int width) {
        for (int g = 0; g < factors.length; g++) {
            Block block = layout.groups.get(g);
            double[] factor = factors[g];
            kernels.split(block.count, Math.max(1, GRAIN / Math.max(1, width * factor.length)), (from, to, piece) -> {
                int rows = block.structure.rows;
                int columns = block.structure.columns;
                int b = (block.firstEffect + from * rows) * width;
                int u = (block.firstLatent + from * columns) * width;
                if (factor.length == 1) {
                    Vectors.put(target, transpose ? u : b, factor[0], source, transpose ? b : u, (to - from) * width);
                    return;
                }
                Arrays.fill(
                        target,
                        transpose ? u : b,
                        (transpose ? u : b) + (to - from) * width * (transpose ? columns : rows),
                        0);
                for (int level = from; level < to; level++, b += rows * width, u += columns * width) {
                    for (int e = 0; e < factor.length; e++) {
                        int atEffect = b + e / columns * width;
                        int atLatent = u + e % columns * width;
                        if (factor[e] != 0) {
                            Vectors.addTo(
                                    target,
                                    transpose ? atLatent : atEffect,
                                    factor[e],
                                    source,
                                    transpose ? atEffect : atLatent,
                                    width);
                        }
                    }
                }
            });
        }
    }

    /** Adds factor × the sum over levels of (left block)(right block)′ to each group's matrix. */
    public void addLevelProducts(double[][][] target, double factor, double[] effects, double[] latent, int width) {
        for (Block block : layout.groups) {
            int rows = block.structure.rows;
            int columns = block.structure.columns;
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    double sum = 0;
                    int b = (block.firstEffect + i) * width;
                    int u = (block.firstLatent + j) * width;
                    for (int level = 0; level < block.count; level++, b += rows * width, u += columns * width) {
                        sum += width == 1 ? effects[b] * latent[u] : Vectors.dot(effects, b, latent, u, width);
                    }
                    target[block.index][i][j] += factor * sum;
                }
            }
        }
    }

    public Lambda scaled(double scale) {
        return new Lambda(this, scale);
    }
}
