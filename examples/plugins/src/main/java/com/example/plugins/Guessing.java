package com.example.plugins;

import java.util.List;
import org.polymix.api.spi.DensityFamily;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Support;

/** Successes whose chance cannot fall below that of a guess. */
public final class Guessing extends DensityFamily {
    /** Names the family. */
    public Guessing() {
        super("guessing", Support.SUCCESSES);
    }

    @Override
    public List<String> columns() {
        return List.of("floor");
    }

    @Override
    protected LogDensity density(Jet[] parameters) {
        return (ColumnDensity) (y, size, eta, columns) -> {
            Jet wrong = eta.log1pExp().negate().plus(Math.log1p(-columns.applyAsDouble(0)));
            Jet ways = Jet.of(size + 1)
                    .logGamma()
                    .minus(Jet.of(y + 1).logGamma())
                    .minus(Jet.of(size - y + 1).logGamma());
            return ways.plus(wrong.log1mExp().times(y)).plus(wrong.times(size - y));
        };
    }
}
