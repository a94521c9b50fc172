package org.polymix.verification;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.spi.Family;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** A small random model, with simulated data whose variances range from zero to large.
 * @param plain whether glmmTMB can fit it as it stands */
record RandomModel(Table table, List<ResponseSpec> responses, FitOptions options, boolean plain) {
    private static final List<String> FAMILIES = List.of(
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
    private static final List<String> METHODS =
            List.of("laplace", "laplace", "laplace", "laplace-em", "fe-mean", "fe", "pql", "2pl", "agq", "ep");

    /** The first eight are glmmTMB's too. */
    private static final List<String> TERMS = List.of(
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

    static RandomModel of(int number) {
        Random random = new Random(new SplittableRandom(number).nextLong());
        String family = pick(FAMILIES, random);
        String terms = pick(TERMS, random);
        String method = family.equals("normal") && random.nextBoolean() ? "ecme" : pick(METHODS, random);
        Table table = table(family, random);
        List<ResponseSpec> responses =
                List.of(ResponseSpec.of(table, "y ~ x + t + " + terms).family(family));
        int extra = random.nextInt(10);
        if (extra == 0) {
            responses = List.of(
                    ResponseSpec.of(table, "y ~ x + (1 | id | g)").family(family),
                    ResponseSpec.of(table, "z ~ t + (1 | id | g)"));
        } else if (extra < 3 && family.equals("normal")) {
            responses = List.of(responses.get(0).residual(pick(List.of("ar1", "us", "diag"), random) + "(t | unit)"));
        }
        FitOptions options = FitOptions.defaults().withMethod(method).withThreads(1);
        boolean plain = TERMS.indexOf(terms) < 8
                && responses.size() == 1
                && responses.get(0).residual().isEmpty()
                && !family.matches("ordinal.*|exponential")
                && method.matches("ecme|laplace");
        return new RandomModel(
                table, responses, plain || random.nextBoolean() ? options.withCriterion(Criterion.ML) : options, plain);
    }

    private static Table table(String family, Random random) {
        int groups = pick(List.of(6, 12, 25, 40), random);
        int rows = groups * pick(List.of(3, 6, 9, 18), random);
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

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    String description() {
        ResponseSpec first = responses.get(0);
        return String.join(
                "\t",
                first.formula(),
                first.family(),
                options.method().orElseThrow(),
                first.residual().orElse(responses.size() > 1 ? "joint" : "-"));
    }
}
