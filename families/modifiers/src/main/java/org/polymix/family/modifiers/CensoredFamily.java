package org.polymix.family.modifiers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Tails;

/** F(y) for a row censored on the left, and 1 − F(y) on the right. All else is that of the uncensored response. */
final class CensoredFamily extends ModifiedFamily {
    /** The column that is −1 for left, 0 for none and 1 for right. */
    static final String ROLE = "censored";

    /** The tails of every row, if the family reads no columns. */
    private final @Nullable Tails shared;

    CensoredFamily(Family family) {
        super(family);
        shared = family.columns().isEmpty() ? family.tails().orElse(null) : null;
    }

    @Override
    Family modify(Family other) {
        return new CensoredFamily(other);
    }

    @Override
    void evaluate(Batch rows, LogDensities terms) {
        terms.fill(family, rows, Integer.MAX_VALUE);
        IntToDoubleFunction sides = rows.column(ROLE);
        double[] values = rows.parameters();
        for (int i = 0; i < rows.count(); i++) {
            double side = sides.applyAsDouble(i);
            if (side != 0) {
                Tails tails = shared == null ? ownTails(rows, i) : shared;
                Jet[] logs = tails == null ? new TailSums(family, rows, i, terms).log(side > 0) : new Jet[terms.jets()];
                double constant = constant(rows.y(i), rows.size(i));
                for (int j = 0; j < logs.length; j++) {
                    if (tails != null) {
                        Jet eta = LogDensities.variable(rows.eta(i), 1, 0);
                        logs[j] = tails.log(side > 0, rows.y(i), rows.size(i), eta, varying(terms, values, j));
                    }
                    terms.set(i, j, logs[j].minus(constant));
                }
            }
        }
    }

    /** Returns the tails at one row's columns, or null if the density can be summed instead. */
    private @Nullable Tails ownTails(Batch rows, int row) {
        Tails tails = family.withColumns(role -> rows.column(role).applyAsDouble(row))
                .tails()
                .orElse(null);
        if (tails == null && !isDiscrete(family)) {
            throw new InvalidInputException("The family " + name()
                    + " cannot be censored, since it gives no distribution"
                    + " function that sees its columns " + family.columns() + ". Choose another family, or have its"
                    + " plug-in override withColumns() to return a family with tails().");
        }
        return tails;
    }

    private static Jet[] varying(LogDensities terms, double[] values, int j) {
        Jet[] parameters = new Jet[values.length];
        Arrays.setAll(parameters, index -> terms.parameter(values[index], index, j));
        return parameters;
    }

    @Override
    public List<String> columns() {
        return Stream.concat(family.columns().stream(), Stream.of(ROLE))
                .distinct()
                .toList();
    }

    @Override
    public Optional<Tails> tails() {
        return family.tails();
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        return family.variance(eta, size, parameters);
    }

    @Override
    public Optional<String> censoring() {
        return Optional.of(ROLE);
    }
}
