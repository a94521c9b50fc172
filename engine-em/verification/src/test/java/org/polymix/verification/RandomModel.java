package org.polymix.verification;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.spi.Family;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/**
 * A small random model, with simulated data whose variances range from zero to large.
 *
 * @param formula the formula of the response y
 * @param residual its residual structure, or the empty string
 * @param joint whether the normal response z is fitted with it
 */
record RandomModel(Table table, String formula, String family, String residual, boolean joint, FitOptions options) {
    static final List<String> FAMILIES = List.of(
            "normal",
            "normal",
            "poisson",
            "logit",
            "probit",
            "cloglog",
            "negative-binomial",
            "gamma",
            "exponential",
            "ordinal",
            "ordinal-probit");
    static final List<String> METHODS =
            List.of("laplace", "laplace", "laplace", "laplace-em", "fe-mean", "fe", "pql", "2pl", "agq", "ep");

    static final List<String> TERMS = List.of(
            "(1 | g)",
            "(1 | g) + (1 | b)",
            "(1 | top/g)",
            "(x | g)",
            "(x || g)",
            "(x | g) + (1 | b)",
            "ar1(0 + t | g)",
            "us(0 + t | g)",
            "cs(0 + t | g)",
            "toep(0 + t | g)",
            "vp(0 + t | g)",
            "rgp(0 + t | g)",
            "(1 | mm(g, h))",
            "(1 | g - h)");

    /** Draws any family, terms and method, with data that follow the model. */
    static RandomModel draw(Random random) {
        String family = pick(FAMILIES, random);
        String terms = pick(TERMS, random);
        String method = family.equals("normal") && random.nextBoolean() ? "ecme" : pick(METHODS, random);
        int groups = pick(List.of(6, 12, 25, 40), random);
        Table table = table(family, groups, groups * pick(List.of(3, 6, 9, 18), random), random);
        int extra = random.nextInt(10);
        String residual = extra > 0 && extra < 3 && family.equals("normal")
                ? pick(List.of("ar1", "us", "diag"), random) + "(t | unit)"
                : "";
        String formula = extra == 0 ? "y ~ x + (1 | id | g)" : "y ~ x + t + " + terms;
        return new RandomModel(table, formula, family, residual, extra == 0, by(method)).withAnyCriterion(random);
    }

    static RandomModel of(Table table, String formula, String family, String method, Random random) {
        return new RandomModel(table, formula, family, "", false, by(method)).withAnyCriterion(random);
    }

    private static FitOptions by(String method) {
        return Fits.by(method).withThreads(1);
    }

    private RandomModel withAnyCriterion(Random random) {
        return plain() || random.nextBoolean() ? with(options.withCriterion(Criterion.ML)) : this;
    }

    RandomModel with(FitOptions other) {
        return new RandomModel(table, formula, family, residual, joint, other);
    }

    RandomModel with(Table otherTable, String otherFormula) {
        return new RandomModel(otherTable, otherFormula, family, residual, joint, options);
    }

    RandomModel withFamily(String other) {
        return new RandomModel(table, formula, other, residual, joint, options);
    }

    String method() {
        return options.method().orElseThrow();
    }

    /** Tells whether glmmTMB can state the model, and maximises the same likelihood. */
    boolean plain() {
        return !joint
                && residual.isEmpty()
                && !formula.matches(".*(cs\\(|toep\\(|vp\\(|rgp\\(|mm\\(|g - h).*")
                && !family.matches("ordinal.*|exponential")
                && method().matches("ecme|laplace");
    }

    Fit fit() {
        ResponseSpec y = Modified.state(ResponseSpec.of(table, formula), family);
        List<ResponseSpec> responses = joint
                ? List.of(y, ResponseSpec.of(table, "z ~ t + (1 | id | g)"))
                : List.of(residual.isEmpty() ? y : y.residual(residual));
        return Fits.ENGINE.fit(Design.of(responses).model(), options);
    }

    /** Returns groups g with three times t, nested in top and crossed with b. */
    static Table table(String family, int groups, int rows, Random random) {
        Map<String, double[]> effects = new HashMap<>();
        for (String name : List.of("g", "b", "top", "slope", "time")) {
            double deviation = pick(
                    name.equals("g") ? List.of(0.0, 0.1, 0.5, 1.0, 2.0, 3.0) : List.of(0.0, 0.0, 0.3, 1.0), random);
            effects.put(
                    name,
                    DoubleStream.generate(() -> deviation * random.nextGaussian())
                            .limit(3L * groups)
                            .toArray());
        }
        int[] crossed = random.ints(rows, 0, 7).toArray();
        double[] x = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
        double intercept = random.nextGaussian() / 2;
        Family source = Fits.ENGINE.plugin(Family.class, family);
        double[] eta = new double[rows];
        Arrays.setAll(
                eta,
                i -> intercept
                        + (0.4 + effects.get("slope")[i % groups]) * x[i]
                        + effects.get("g")[i % groups]
                        + effects.get("b")[crossed[i]]
                        + effects.get("top")[i % groups % 4]
                        + effects.get("time")[i % (3 * groups)]);
        Function<IntFunction<String>, String[]> labels =
                label -> IntStream.range(0, rows).mapToObj(label).toArray(String[]::new);
        return Table.builder("random")
                .numbers(
                        "y",
                        DoubleStream.of(eta)
                                .map(at -> source.draw(at, 1, Samples.parameters(family), random))
                                .toArray())
                .numbers(
                        "z",
                        DoubleStream.of(eta)
                                .map(at -> at / 2 + random.nextGaussian())
                                .toArray())
                .numbers("x", x)
                .text("t", labels.apply(i -> "t" + i / groups % 3))
                .text("g", labels.apply(i -> "g" + i % groups))
                .text("h", labels.apply(i -> "g" + (i + 1 + random.nextInt(groups - 1)) % groups))
                .text("b", labels.apply(i -> "b" + crossed[i]))
                .text("top", labels.apply(i -> "top" + i % groups % 4))
                .text("unit", labels.apply(i -> i % groups + "." + i / (3 * groups) + "u"))
                .build();
    }

    static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    String description() {
        return String.join("\t", formula, family, method(), joint ? "joint" : residual.isEmpty() ? "-" : residual);
    }
}
