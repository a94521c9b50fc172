package org.polymix.family.modifiers;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;

/** A family that is another but for what it overrides. It claims none of the other's abilities by itself. */
abstract class ModifiedFamily implements Family {
    static final Jet IMPOSSIBLE = Jet.of(Double.NEGATIVE_INFINITY);
    static final Jet CERTAIN = Jet.of(0);

    final Family family;

    ModifiedFamily(Family family) {
        this.family = family;
    }

    /** Writes the rows' log-densities, less their constants. */
    abstract void evaluate(Batch rows, Terms terms);

    /** Returns another family, modified as this one is. */
    abstract Family modify(Family other);

    static boolean isDiscrete(Family family) {
        return family.support() != Support.REAL && family.support() != Support.POSITIVE;
    }

    @Override
    public final void derivatives(Batch rows, int order, double[][] out) {
        evaluate(rows, new Terms(order, out));
    }

    @Override
    public final void parameterDerivatives(Batch rows, double[][][] out) {
        if (out.length > 0) {
            evaluate(rows, new Terms(out, rows.count()));
        }
    }

    @Override
    public final String name() {
        return family.name();
    }

    @Override
    public final Support support() {
        return family.support();
    }

    @Override
    public final Bounds bounds() {
        return family.bounds();
    }

    @Override
    public final int order() {
        return family.order();
    }

    @Override
    public List<String> columns() {
        return family.columns();
    }

    @Override
    public final Family withColumns(ToDoubleFunction<String> values) {
        Family held = family.withColumns(values);
        return held.equals(family) ? this : modify(held);
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        return family.parameters(coded);
    }

    @Override
    public double start(double y, double size, double[] parameters) {
        return family.start(y, size, parameters);
    }

    @Override
    public Optional<String> censoring() {
        return family.censoring();
    }
}
