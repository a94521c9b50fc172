package org.polymix.verification;

import static org.polymix.verification.RandomModel.pick;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.polymix.api.fit.Fit;
import org.polymix.tables.Table;

/**
 * A model of another kind in wild units, which must change nothing but the units of the answer.
 *
 * @param slope the factor by which the coefficient of x changes
 * @param shift the change in the log-likelihood
 */
record Rescaled(RandomModel model, RandomModel original, double slope, double shift) implements Trial {
    private static final List<Function<Random, RandomModel>> SOURCES = List.of(
            RandomModel::draw,
            RandomModel::draw,
            random -> Separated.draw(random).model(),
            random -> Peaked.draw(random).model(),
            random -> Dispersed.draw(random).model());

    static Trial draw(Random random) {
        RandomModel original = pick(SOURCES, random).apply(random);
        boolean normal = original.family().equals("normal");
        double xUnit = unit(random);
        double yUnit = normal || original.family().matches("gamma|exponential") ? unit(random) : 1;
        double zUnit = original.joint() ? unit(random) : 1;
        // Uncorrelated slopes depend on the origin of x.
        Table table = moved(original.table(), "x", original.formula().contains("||") ? 0 : origin(random), xUnit);
        table = moved(table, "y", normal ? origin(random) : 0, yUnit);
        table = original.joint() ? moved(table, "z", origin(random), zUnit) : table;
        return new Rescaled(
                original.with(table, original.formula()),
                original,
                (normal ? yUnit : 1) / xUnit,
                -table.rows() * Math.log(yUnit * zUnit));
    }

    private static double unit(Random random) {
        return Math.pow(10, random.nextDouble(-9, 9));
    }

    private static double origin(Random random) {
        return pick(List.of(0.0, 2e3, -1e6), random);
    }

    private static Table moved(Table table, String column, double origin, double unit) {
        return table.with(
                column,
                DoubleStream.of(table.numbers(column))
                        .map(value -> (value + origin) * unit)
                        .toArray());
    }

    /** R's optimisers depend on units, so the original is the better witness. */
    @Override
    public boolean hasPeers() {
        return false;
    }

    @Override
    public Optional<String> fault(Fit fit) {
        return Trial.witness(original)
                .flatMap(expected -> Agreement.ofLikelihoods(fit, expected, shift)
                        .or(() -> Agreement.of(fit.fixed("y", "x"), expected.fixed("y", "x"), slope)))
                .map(text -> "depends on units: " + text);
    }
}
