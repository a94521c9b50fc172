package org.polymix.engine.score;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polymix.engine.posterior.Posterior;

/** Owns the fixed parameters' block at the present mode, and whether they are integrated out there, as REML does. */
final class FixedEffects {
    final FixedProducts products;

    private final Posterior posterior;

    private @Nullable FixedBlock block;
    private boolean restricted;

    FixedEffects(Posterior posterior) {
        this.posterior = posterior;
        products = new FixedProducts(posterior);
    }

    FixedBlock block() {
        if (block == null) {
            block = new FixedBlock(posterior, products);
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
