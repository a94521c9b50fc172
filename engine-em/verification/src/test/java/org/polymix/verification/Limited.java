package org.polymix.verification;

import static org.polymix.verification.RandomModel.pick;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Modifications;
import org.polymix.api.spi.Family;
import org.polymix.tables.Table;

/**
 * A further parameter with fixed effects, which in many cells of two factors is at an end of its range.
 *
 * @param recoded the same model with other reference levels, contrasts, origin of x and order of the rows
 */
record Limited(RandomModel model, RandomModel recoded) implements Trial {
    /** A family, whose %s stands for the terms, and the parameters that a cell may have. */
    private record Source(String family, List<double[]> cells) {}

    private static final List<double[]> ZEROS =
            List.of(new double[] {0}, new double[] {0}, new double[] {0.05}, new double[] {0.3}, new double[] {0.9});
    private static final List<double[]> THETAS_AND_ZEROS =
            List.of(new double[] {3, 0}, new double[] {1e4, 0}, new double[] {3, 0.3}, new double[] {3, 0.9});
    private static final List<Source> SOURCES = List.of(
            new Source("poisson+zero~%s", ZEROS),
            new Source("poisson+zero~%s", ZEROS),
            new Source("poisson+truncated+zero~%s", ZEROS),
            new Source("negative-binomial+zero~%s", THETAS_AND_ZEROS),
            new Source("negative-binomial+zero~%1$s+theta~%1$s", THETAS_AND_ZEROS),
            new Source("negative-binomial+theta~%s", List.of(new double[] {1e4}, new double[] {2})),
            new Source("gamma+zero~%s", THETAS_AND_ZEROS.subList(2, 4)));

    /** Each set of terms, and the same in another coding. */
    private static final List<List<String>> TERMS = List.of(
            List.of("a * b", "0 + a:b"),
            List.of("a * b", "b * a"),
            List.of("a + b", "0 + b + a"),
            List.of("a", "0 + a"),
            List.of("a + x", "x + a"));

    static Trial draw(Random random) {
        Source source = pick(SOURCES, random);
        Table table = table(source, random);
        List<String> terms = pick(TERMS, random);
        List<String> fixed = pick(TERMS.subList(0, 3), random);
        String method = random.nextInt(4) > 0 ? "laplace" : pick(List.of("laplace-em", "fe-mean", "agq"), random);
        RandomModel model = RandomModel.of(
                table,
                "y ~ " + fixed.get(0) + " + x + (1 | g)",
                source.family().formatted(terms.get(0)),
                method,
                random);
        return new Limited(
                model,
                model.with(recoded(table, random), "y ~ " + fixed.get(1) + " + x + (1 | g)")
                        .withFamily(source.family().formatted(terms.get(1))));
    }

    /** Returns groups g, half of them in each level of b, with a few rows for each level of a. */
    private static Table table(Source source, Random random) {
        int levels = pick(List.of(2, 4, 7), random);
        int groups = pick(List.of(8, 12, 20), random);
        int rows = groups * levels * pick(List.of(2, 4), random);
        double deviation = pick(List.of(0.0, 0.3, 0.7), random);
        double[] effects = normals(groups, deviation, random);
        double[] means = normals(2 * levels, pick(List.of(0.3, 1.0), random), random);
        double intercept = pick(List.of(-0.3, 0.7, 1.5), random);
        List<double[]> cells = IntStream.range(0, means.length)
                .mapToObj(cell -> pick(source.cells(), random))
                .toList();
        String name = source.family();
        Modifications modifications = Modifications.NONE;
        modifications = name.contains("+truncated") ? modifications.withModifier("truncated") : modifications;
        modifications = name.contains("+zero") ? modifications.withModifier("zero-inflated") : modifications;
        Family family = Fits.ENGINE.family(name.replaceFirst("\\+.*", ""), modifications);
        double[] x = normals(rows, 1, random);
        double[] y = new double[rows];
        for (int i = 0; i < rows; i++) {
            int cell = 2 * (i / groups % levels) + i % 2;
            y[i] = family.draw(intercept + means[cell] + 0.3 * x[i] + effects[i % groups], 1, cells.get(cell), random);
        }
        return Table.builder("limited")
                .numbers("y", y)
                .numbers("x", x)
                .text(
                        "a",
                        IntStream.range(0, rows)
                                .mapToObj(i -> "a" + i / groups % levels)
                                .toArray(String[]::new))
                .text("b", IntStream.range(0, rows).mapToObj(i -> "b" + i % 2).toArray(String[]::new))
                .text(
                        "g",
                        IntStream.range(0, rows).mapToObj(i -> "g" + i % groups).toArray(String[]::new))
                .build();
    }

    private static double[] normals(int count, double deviation, Random random) {
        return DoubleStream.generate(() -> deviation * random.nextGaussian())
                .limit(count)
                .toArray();
    }

    private static Table recoded(Table table, Random random) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, table.rows()).boxed().toList());
        Collections.shuffle(order, random);
        Table shuffled = table.select(order.stream().mapToInt(row -> row).toArray());
        for (String factor : List.of("a", "b")) {
            // The levels are renamed in the order in which they now appear.
            List<String> labels = IntStream.range(0, table.rows())
                    .mapToObj(shuffled.column(factor)::text)
                    .toList();
            shuffled = shuffled.with(
                    factor,
                    labels.stream().map(label -> factor + labels.indexOf(label)).toArray(String[]::new));
        }
        return shuffled.with(
                "x", DoubleStream.of(shuffled.numbers("x")).map(x -> x + 3).toArray());
    }

    @Override
    public boolean hasPeers() {
        return model.method().equals("laplace");
    }

    @Override
    public Optional<String> fault(Fit fit) {
        Fit other = recoded.fit();
        if (!other.converged()) {
            return Optional.of("another coding does not converge");
        }
        return Agreement.ofLikelihoods(fit, other, 0)
                .or(() -> Agreement.of(fit.fixed("y", "x"), other.fixed("y", "x"), 1))
                .or(() -> limits(fit).equals(limits(other))
                        ? Optional.empty()
                        : Optional.of(limits(fit) + ", not " + limits(other)))
                .map(text -> "depends on the coding: " + text);
    }

    /** Returns the parameters that the warnings say are at a limit. */
    private static List<String> limits(Fit fit) {
        return fit.warnings().stream()
                .filter(text -> text.startsWith("The parameter"))
                .map(text -> text.split("'")[1])
                .toList();
    }
}
