package org.polymix.engine.score;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polymix.engine.posterior.Posterior;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Memory;

/** Owns the fixed parameters' block at the present mode, and whether they are integrated out there, as REML does. */
final class FixedEffects {
    final FixedProducts products;

    private final Posterior posterior;
    private final double[] buffer;
    private @Nullable FixedBlock block;
    private boolean restricted;

    FixedEffects(Posterior posterior) {
        this.posterior = posterior;
        Layout layout = posterior.layout;
        // Fresh memory is slow to touch, so the two large arrays are made side by side.
        double[][] large = new double[2][];
        int[] rows = {layout.latent, layout.effects};
        posterior.kernels.split(2, (long) layout.effects * layout.fixed > 1_000_000 ? 1 : 2, (from, to, piece) -> {
            for (int k = from; k < to; k++) {
                large[k] = new double[Memory.index((long) rows[k] * layout.fixed, "fixed by random effects")];
            }
        });
        buffer = large[0];
        products = new FixedProducts(posterior, large[1]);
    }

    FixedBlock block() {
        if (block == null) {
            block = new FixedBlock(posterior, products, buffer);
        }
        return block;
    }

    void restrict() {
        restricted = true;
    }

    /** Returns the block if the fixed parameters are integrated out. */
    Optional<FixedBlock> restriction() {
        return restricted ? Optional.of(block()) : Optional.empty();
    }

    /** Notes that the mode has moved. */
    void forget() {
        block = null;
        restricted = false;
    }
}
