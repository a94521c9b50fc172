package org.polymix.verification;

import static org.polymix.verification.RandomModel.pick;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.fit.Fit;
import org.polymix.api.spi.Family;
import org.polymix.tables.Table;

/** Counts that vary more than their model allows, or less. */
record Dispersed(RandomModel model) implements Trial {
    private enum Cause {
        EXTRA_ZEROS,
        HEAVY_TAIL,
        /** Poisson counts, so that about half of the negative binomial's fits have an infinite θ. */
        POISSON_LIMIT,
        /** Counts that vary less than Poisson ones. */
        UNDERDISPERSED
    }

    static Trial draw(Random random) {
        Cause cause = pick(List.of(Cause.values()), random);
        int groups = pick(List.of(6, 12, 20), random);
        Table table = RandomModel.table("normal", groups, groups * pick(List.of(3, 6, 9), random), random);
        double level = pick(List.of(-0.5, 1.0, 2.0, 4.0), random);
        double zeros = pick(List.of(0.2, 0.4, 0.6), random);
        double[] theta = {pick(List.of(0.1, 0.3, 1.0), random)};
        Family poisson = Fits.ENGINE.plugin(Family.class, "poisson");
        Family mixture = Fits.ENGINE.plugin(Family.class, "negative-binomial");
        DoubleUnaryOperator count = eta -> switch (cause) {
            case EXTRA_ZEROS -> random.nextDouble() < zeros ? 0 : poisson.draw(eta, 1, new double[0], random);
            case HEAVY_TAIL -> mixture.draw(eta, 1, theta, random);
            case POISSON_LIMIT -> poisson.draw(eta, 1, new double[0], random);
            case UNDERDISPERSED -> Math.floor(Math.exp(eta) + random.nextDouble());
        };
        double deviation = pick(List.of(0.0, 0.3, 1.0, 1.5), random);
        double[] effects = DoubleStream.generate(() -> deviation * random.nextGaussian())
                .limit(groups)
                .toArray();
        double[] x = table.numbers("x");
        double[] y = new double[x.length];
        for (int i = 0; i < y.length; i++) {
            y[i] = count.applyAsDouble(level + 0.4 * x[i] + effects[i % groups]);
        }
        boolean over = cause == Cause.EXTRA_ZEROS || cause == Cause.HEAVY_TAIL;
        String family = over && random.nextInt(3) > 0 ? "poisson" : "negative-binomial";
        String terms = random.nextBoolean() ? "(1 | g)" : pick(RandomModel.TERMS, random);
        String method = random.nextInt(6) == 0 ? "ep" : pick(RandomModel.METHODS, random);
        RandomModel model = RandomModel.of(table.with("y", y), "y ~ x + " + terms, family, method, random);
        int twist = random.nextInt(5);
        return new Dispersed(twist == 0 ? withRowEffects(model) : twist == 1 && over ? inBatches(model) : model);
    }

    /** Zeros beside counts in the hundreds make the variances vast. */
    private static RandomModel inBatches(RandomModel model) {
        double[] y = DoubleStream.of(model.table().numbers("y"))
                .map(count -> 100 * count)
                .toArray();
        return model.with(model.table().with("y", y), model.formula());
    }

    /** An effect for each row is the usual remedy for overdispersion. */
    private static RandomModel withRowEffects(RandomModel model) {
        String[] rows =
                IntStream.range(0, model.table().rows()).mapToObj(i -> "r" + i).toArray(String[]::new);
        return model.with(model.table().with("row", rows), "y ~ x + (1 | g) + (1 | row)");
    }

    /** The Poisson is a limit of the negative binomial, so it cannot fit better. */
    @Override
    public Optional<String> fault(Fit fit) {
        if (!fit.maximized() || model.family().equals("poisson")) {
            return Optional.empty();
        }
        return Trial.witness(model.withFamily("poisson"))
                .map(limit -> limit.logLik() - fit.logLik())
                .filter(gain -> gain > Agreement.LOG_LIK)
                .map(gain -> "the Poisson's log-likelihood is higher by " + gain);
    }
}
