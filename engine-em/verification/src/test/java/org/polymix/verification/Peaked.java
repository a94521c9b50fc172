package org.polymix.verification;

import static org.polymix.verification.RandomModel.pick;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.spi.Family;
import org.polymix.tables.Table;

/**
 * Few levels of very uneven sizes. The large ones agree and some small ones stray, so the likelihood may have one peak
 * at a small variance and another at a large one.
 */
record Peaked(RandomModel model) implements Trial {
    private static final List<String> FAMILIES =
            List.of("normal", "normal", "normal", "poisson", "poisson", "logit", "negative-binomial", "gamma");
    private static final List<String> TERMS = List.of("(1 | g)", "(1 | g)", "(1 | g)", "(1 | g) + (1 | b)", "(x || g)");

    static Trial draw(Random random) {
        String family = pick(FAMILIES, random);
        int groups = 4 + random.nextInt(8);
        int large = 1 + random.nextInt(2);
        int[] g = IntStream.range(0, groups)
                .flatMap(level -> IntStream.generate(() -> level)
                        .limit(level < large ? pick(List.of(15, 25, 40), random) : pick(List.of(1, 1, 2, 3), random)))
                .toArray();
        double spread = pick(List.of(0.5, 0.8, 1.2), random);
        double[] effects = IntStream.range(0, groups)
                .mapToDouble(level -> (level < large ? 0.2 : 1) * spread * random.nextGaussian())
                .toArray();
        double[] x = DoubleStream.generate(random::nextGaussian).limit(g.length).toArray();
        Family source = Fits.ENGINE.plugin(Family.class, family);
        double intercept = family.equals("logit") ? 0 : 1;
        Table table = Table.builder("peaked")
                .numbers(
                        "y",
                        IntStream.range(0, g.length)
                                .mapToDouble(i -> source.draw(
                                        intercept + 0.3 * x[i] + effects[g[i]], 1, Samples.parameters(family), random))
                                .toArray())
                .numbers("x", x)
                .text("g", IntStream.of(g).mapToObj(level -> "g" + level).toArray(String[]::new))
                .text(
                        "b",
                        IntStream.range(0, g.length)
                                .mapToObj(i -> "b" + (i < 4 ? i : random.nextInt(4)))
                                .toArray(String[]::new))
                .build();
        String method = family.equals("normal") ? "ecme" : pick(List.of("laplace", "laplace", "agq", "ep"), random);
        String terms = method.equals("agq") ? "(1 | g)" : pick(TERMS, random);
        return new Peaked(RandomModel.of(table, "y ~ x + " + terms, family, method, random));
    }
}
