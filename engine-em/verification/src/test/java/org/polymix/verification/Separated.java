package org.polymix.verification;

import static org.polymix.verification.RandomModel.pick;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.tables.Table;

/**
 * Data in which the column s predicts some rows perfectly, or all of them.
 *
 * @param rest the model of the other rows, which has no s
 */
record Separated(RandomModel model, RandomModel rest) implements Trial {
    private static final List<String> FAMILIES =
            List.of("logit", "logit", "probit", "cloglog", "poisson", "negative-binomial", "ordinal", "ordinal-probit");

    private enum Cause {
        /** A level of a factor has only the least response, or only the greatest. */
        CELL,
        /** That level is the reference, so the intercept is infinite too. */
        REFERENCE_CELL,
        /** A covariate is tied in the other rows. */
        QUASI_COMPLETE,
        /** A covariate puts every row in its category. Counts cannot be separated so. */
        COMPLETE
    }

    static Trial draw(Random random) {
        String family = pick(FAMILIES, random);
        boolean counts = family.matches("poisson|negative-binomial");
        Cause cause = Cause.values()[random.nextInt(counts ? 3 : 4)];
        int groups = pick(List.of(6, 12, 20), random);
        Table table = RandomModel.table(family, groups, groups * pick(List.of(6, 9), random), random);
        double[] y = table.numbers("y");
        double least = counts ? 0 : DoubleStream.of(y).min().orElseThrow();
        double greatest = DoubleStream.of(y).max().orElseThrow();
        double share = pick(List.of(0.03, 0.15, 0.4), random);
        boolean wholeGroups = random.nextInt(4) == 0;
        boolean up = !counts && random.nextBoolean();
        boolean bothWays = !counts && random.nextBoolean();
        double tie = pick(List.of(0.0, 3.0), random);
        boolean[] perfect = new boolean[y.length];
        double[] s = new double[y.length];
        String[] cells = new String[y.length];
        for (int i = 0; i < y.length; i++) {
            perfect[i] = cause == Cause.COMPLETE
                    || (wholeGroups ? i % groups < share * groups : i == 0 || random.nextDouble() < share);
            boolean high = bothWays ? random.nextBoolean() : up;
            if (cause == Cause.COMPLETE) {
                s[i] = y[i] + 0.95 * random.nextDouble();
            } else {
                y[i] = !perfect[i] ? y[i] : high ? greatest : least;
                s[i] = tie + (!perfect[i] ? 0 : (high ? 1 : -1) * (0.05 + random.nextDouble()));
            }
            cells[i] = perfect[i] ? cell(cause, high) : "m";
        }
        Table data = table.with("y", y);
        data = cause == Cause.CELL || cause == Cause.REFERENCE_CELL ? data.with("s", cells) : data.with("s", s);
        String terms = random.nextBoolean() ? "(1 | g)" : pick(RandomModel.TERMS, random);
        RandomModel model =
                RandomModel.of(data, "y ~ x + s + " + terms, family, pick(RandomModel.METHODS, random), random);
        return new Separated(model, model.with(data.filter(i -> !perfect[i]), "y ~ x + " + terms));
    }

    /** Names a separated level so that it sorts after the healthy level m, or before it. */
    private static String cell(Cause cause, boolean high) {
        return (cause == Cause.CELL ? "z" : "a") + (high ? "high" : "low");
    }

    @Override
    public Optional<String> fault(Fit fit) {
        if (fit.warnings().stream().noneMatch(text -> text.contains("eparat"))) {
            return Optional.of("separation with no warning");
        }
        if (fit.fixed().stream().anyMatch(e -> e.name().startsWith("s") && Double.isFinite(e.standardError()))) {
            return Optional.of("a standard error for an infinite estimate");
        }
        return rest.table().rows() == 0
                ? Optional.empty()
                : Trial.witness(rest).flatMap(expected -> difference(fit, expected));
    }

    private static Optional<String> difference(Fit fit, Fit expected) {
        Optional<String> likelihood = Agreement.ofLikelihoods(fit, expected, 0);
        List<Estimate> all = fit.estimates();
        // The intercept and the thresholds may be infinite, or belong to another reference. The slope of x is neither.
        return likelihood
                .or(() -> Agreement.of(fit.fixed("y", "x"), expected.fixed("y", "x"), 1))
                .or(() -> IntStream.range(
                                0, expected.singular() ? 0 : expected.random().size())
                        .boxed()
                        .flatMap(g -> expected.random().get(g).parameters().stream())
                        .flatMap(right -> all.stream()
                                .filter(e -> e.owner().equals(right.owner())
                                        && e.name().equals(right.name()))
                                .flatMap(e -> Agreement.of(e, right, 1).stream()))
                        .findFirst())
                .map(text -> "unlike the fit of the other rows: " + text);
    }
}
