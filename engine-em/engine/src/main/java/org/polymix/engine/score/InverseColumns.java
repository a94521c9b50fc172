package org.polymix.engine.score;

import org.polymix.api.spi.Workspace;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.problem.Memory;

/** U = VΛ′ at some columns, and ΛU, which is those columns of C. Both are stored by rows. */
final class InverseColumns implements Workspace.Columns {
    final int[] effects;
    final double[] latent;
    final double[] overEffects;

    InverseColumns(Posterior posterior, int[] effects) {
        this.effects = effects.clone();
        int width = effects.length;
        double[] unit = new double[Memory.index((long) posterior.layout.effects * width, "columns of the inverse")];
        for (int j = 0; j < width; j++) {
            unit[effects[j] * width + j] = 1;
        }
        latent = posterior.lambda().transposeTimes(unit, width);
        posterior.precision().forward(latent, width);
        posterior.precision().backward(latent, width);

        posterior.lambda().apply(false, latent, unit, width);
        overEffects = unit;
    }

    @Override
    public double[] covariance() {
        int width = effects.length;
        double[] among = new double[width * width];
        for (int i = 0; i < width; i++) {
            System.arraycopy(overEffects, effects[i] * width, among, i * width, width);
        }
        return among;
    }
}
