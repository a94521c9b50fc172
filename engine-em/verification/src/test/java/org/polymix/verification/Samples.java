package org.polymix.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.model.Model;
import org.polymix.api.spi.Family;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** Small simulated data sets. */
final class Samples {
    private Samples() {}

    /** Returns rows with crossed factors a and b, a covariate x, and a response y with intercepts and a slope. */
    static Table crossed(long seed, int rows, int levels, String family, double... parameters) {
        Random random = new Random(seed);
        Family source = Fits.ENGINE.plugin(Family.class, family);
        double[][] effects = new double[3][levels];
        Stream.of(effects).forEach(level -> Arrays.setAll(level, i -> random.nextGaussian()));
        String[] a = new String[rows];
        String[] b = new String[rows];
        double[] x = new double[rows];
        double[] y = new double[rows];
        for (int i = 0; i < rows; i++) {
            int first = i % levels;
            int second = random.nextInt(levels);
            a[i] = "a" + first;
            b[i] = "b" + second;
            x[i] = 1 + random.nextGaussian();
            double eta =
                    0.3 * x[i] + 0.8 * effects[0][first] + 0.6 * effects[1][second] + 0.4 * effects[2][first] * x[i];
            y[i] = source.draw(eta, 1, parameters, random);
        }
        return Table.builder("crossed")
                .text("a", a)
                .text("b", b)
                .numbers("x", x)
                .numbers("y", y)
                .build();
    }

    /** Returns scores and wins that share correlated effects of teams, with the games and names in a seeded order. */
    static Model league(int teams, int games, long order) {
        Random random = new Random(11);
        double[][] skill = new double[teams][];
        Arrays.setAll(skill, t -> new double[] {0.5 * random.nextGaussian(), 0.9 * random.nextGaussian()});
        List<double[]> played = new ArrayList<>();
        Family poisson = Fits.ENGINE.plugin(Family.class, "poisson");
        for (int g = 0; g < games; g++) {
            int home = g % teams;
            int away = (home + 1 + random.nextInt(teams - 1)) % teams;
            double margin = 0.2 + skill[home][0] + skill[home][1] - skill[away][0] - skill[away][1];
            played.add(new double[] {
                home,
                away,
                poisson.draw(0.5 + skill[home][0], 1, new double[0], random),
                margin + random.nextGaussian() > 0 ? 1 : 0
            });
        }
        List<Integer> names = new ArrayList<>(IntStream.range(0, teams).boxed().toList());
        Collections.shuffle(names, new Random(order));
        Collections.shuffle(played, new Random(order));
        Table table = Table.builder("league")
                .text(
                        "home",
                        played.stream().map(g -> "t" + names.get((int) g[0])).toArray(String[]::new))
                .text(
                        "away",
                        played.stream().map(g -> "t" + names.get((int) g[1])).toArray(String[]::new))
                .numbers("goals", played.stream().mapToDouble(g -> g[2]).toArray())
                .numbers("win", played.stream().mapToDouble(g -> g[3]).toArray())
                .build();
        return Design.of(
                        ResponseSpec.of(table, "goals ~ 1 + (1 | team | home)").family("poisson"),
                        ResponseSpec.of(table, "win ~ 1 + (1 | team | home - away)")
                                .family("probit"))
                .model();
    }

    /** Returns 36 units at up to four uneven times, crossed with a factor b. A fifth of the rows are missing. */
    static Table panel(long seed) {
        Random random = new Random(seed);
        double[] times = {1, 2, 4, 5};
        double[] crossed = random.doubles(7, -1.5, 1.5).toArray();
        double[][] shared = new double[12][];
        Arrays.setAll(
                shared, g -> new double[] {
                    random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), random.nextGaussian()
                });
        List<double[]> rows = new ArrayList<>();
        for (int unit = 0; unit < 36; unit++) {
            double error = random.nextGaussian();
            for (int t = 0; t < times.length; t++) {
                int b = random.nextInt(7);
                error = 0.5 * error + random.nextGaussian();
                double y = 0.3 * times[t] + shared[unit % 12][0] + shared[unit % 12][t] + crossed[b] + error;
                if (random.nextDouble() > 0.2) {
                    rows.add(new double[] {
                        unit,
                        unit % 12,
                        b,
                        times[t],
                        y,
                        0.5 + random.nextDouble(),
                        y + random.nextGaussian() > 1 ? 1 : 0
                    });
                }
            }
        }
        Collections.shuffle(rows, random);
        Table.Builder table = Table.builder("panel");
        List<String> names = List.of("unit", "g", "b", "t", "y", "w", "high");
        names.forEach(name -> table.numbers(
                name, rows.stream().mapToDouble(row -> row[names.indexOf(name)]).toArray()));
        return table.build();
    }

    /** Returns parameters of a built-in family to simulate with. */
    static double[] parameters(String family) {
        return switch (family) {
            case "normal" -> new double[] {0.7};
            case "negative-binomial", "gamma", "weibull" -> new double[] {3};
            case "beta", "beta-binomial" -> new double[] {8};
            case "lognormal", "nbinom1", "compois" -> new double[] {0.6};
            case "student" -> new double[] {0.8, 5};
            case "tweedie" -> new double[] {1, 1.5};
            case "ordinal", "ordinal-probit" -> new double[] {-0.6, 0.9};
            default -> new double[0];
        };
    }

    /** Returns 24 groups g with three times t, nested in six groups top, and crossed with b. */
    static Table grouped(long seed, String family, int rows) {
        Random random = new Random(seed);
        Family source = Fits.ENGINE.plugin(Family.class, family);
        double[] effects = DoubleStream.generate(random::nextGaussian)
                .limit(24 * 4 + 6 + 7)
                .toArray();
        double[] x = random.doubles(rows, -1, 1).toArray();
        double[] y = new double[rows];
        Arrays.setAll(
                y,
                i -> source.draw(
                        0.5 * x[i]
                                + 0.6 * (effects[i % 24] + effects[24 + i % 72] + effects[96 + i % 6])
                                + 0.4 * effects[102 + i % 7],
                        family.equals("beta-binomial") ? 10 : 1,
                        parameters(family),
                        random));
        Function<IntUnaryOperator, double[]> column =
                value -> IntStream.range(0, rows).map(value).asDoubleStream().toArray();
        return Table.builder("grouped")
                .numbers("y", y)
                .numbers("x", x)
                .numbers("g", column.apply(i -> i % 24))
                .numbers("t", column.apply(i -> i / 24 % 3))
                .numbers("top", column.apply(i -> i % 6))
                .numbers("b", column.apply(i -> i % 7))
                .numbers("unit", column.apply(i -> i % 24 + 24 * (i / 72)))
                .build();
    }
}
