package org.polymix.family.modifiers;

import java.util.function.ToDoubleFunction;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.ForwardingFamily;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Support;

/** A modified family whose derivatives in η and in the parameters come from one formula for its log-density. */
abstract class ModifiedFamily extends ForwardingFamily {
    static final Jet IMPOSSIBLE = Jet.of(Double.NEGATIVE_INFINITY);
    static final Jet CERTAIN = Jet.of(0);

    ModifiedFamily(Family family) {
        super(family);
    }

    /** Writes the rows' log-densities, less their constants. */
    abstract void evaluate(Batch rows, LogDensities terms);

    /** Returns another family, modified as this one is. */
    abstract Family modify(Family other);

    static boolean isDiscrete(Family family) {
        return family.support() != Support.REAL && family.support() != Support.POSITIVE;
    }

    @Override
    public final void derivatives(Batch rows, int order, double[][] out) {
        evaluate(rows, new LogDensities(order, out));
    }

    @Override
    public final void parameterDerivatives(Batch rows, double[][][] out) {
        if (out.length > 0) {
            evaluate(rows, new LogDensities(out, rows.count()));
        }
    }

    @Override
    public final Family withColumns(ToDoubleFunction<String> values) {
        Family held = family.withColumns(values);
        return held.equals(family) ? this : modify(held);
    }
}
