package org.polymix.engine.score;

import org.polymix.api.model.SparseMatrix;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;

/** ZΛ written out as a sparse matrix, for methods that integrate over u themselves. */
final class Loadings {
    private Loadings() {}

    static SparseMatrix of(Posterior posterior) {
        Layout layout = posterior.layout;
        Csr z = posterior.problem.z;
        SparseMatrix.Builder loadings = SparseMatrix.builder(layout.latent);
        for (int row = 0; row < layout.nonGaussianRows; row++) {
            int g = 0;
            for (int k = z.start[row]; k < z.start[row + 1]; k++) {
                g = groupOf(layout, z.column[k], g);
                Block block = layout.groups.get(g);
                int columns = block.structure.columns;
                int level = (z.column[k] - block.firstEffect) / block.structure.rows;
                int component = (z.column[k] - block.firstEffect) % block.structure.rows;
                for (int j = 0; j < columns; j++) {
                    loadings.add(
                            block.firstLatent + level * columns + j,
                            z.value[k] * posterior.lambda().factors[g][component * columns + j]);
                }
            }
            loadings.endRow();
        }
        return loadings.build();
    }

    /** Adds the diagonal blocks of Z′M, summed over levels, to the groups' scores. */
    static void addScore(Posterior posterior, SparseMatrix derivative, double[][][] scores) {
        Layout layout = posterior.layout;
        Csr z = posterior.problem.z;
        for (int row = 0; row < layout.nonGaussianRows; row++) {
            int g = 0;
            for (int k = z.start[row]; k < z.start[row + 1]; k++) {
                g = groupOf(layout, z.column[k], g);
                Block block = layout.groups.get(g);
                int level = (z.column[k] - block.firstEffect) / block.structure.rows;
                double[] target = scores[block.index][(z.column[k] - block.firstEffect) % block.structure.rows];
                for (int j = 0; j < target.length; j++) {
                    target[j] += z.value[k] * derivative.get(row, block.firstLatent + level * target.length + j);
                }
            }
        }
    }

    private static int groupOf(Layout layout, int effect, int atLeast) {
        int g = atLeast;
        while (g + 1 < layout.groups.size() && layout.groups.get(g + 1).firstEffect <= effect) {
            g++;
        }
        return g;
    }
}
