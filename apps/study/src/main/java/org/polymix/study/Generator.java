package org.polymix.study;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.files.Numbers;
import org.polymix.files.TomlSection;
import org.polymix.tables.Column;
import org.polymix.tables.Table;

/** Makes the table of a design afresh for each replicate, from a study's {@code [design]}. */
final class Generator {
    private static final int MOST_ROWS = 20_000_000;
    private static final Pattern COVARIATE =
            Pattern.compile("(normal|uniform|bernoulli)\\(([^,)]+)(?:,([^,)]+))?\\)(?: by (.+))?");

    private Generator() {}

    static Table table(TomlSection design, RandomGenerator random) {
        String kind = design.choice("generator", "league", "factorial", "nested");
        design.allowOnly(
                kind.equals("league")
                        ? List.of("generator", "covariates", "teams", "home_games")
                        : List.of("generator", "covariates", "levels"));
        Map<String, int[]> factors = switch (kind) {
            case "league" -> league(design, random);
            case "factorial" -> factorial(levels(design));
            default -> nested(levels(design), random);
        };
        Table.Builder builder = Table.builder("the generated design");
        factors.forEach((name, codes) -> builder.numbers(
                name, IntStream.of(codes).mapToDouble(code -> code + 1).toArray()));
        Table table = builder.build();
        TomlSection covariates = design.section("covariates", "covariates = { x = \"normal(0, 1)\" }");
        for (String name : covariates.keys()) {
            table = table.with(name, covariate(covariates, name, table, random));
        }
        return table;
    }

    private static TomlSection levels(TomlSection design) {
        TomlSection levels = design.section("levels", "levels = { school = 20, pupil = 10 }");
        if (levels.keys().isEmpty()) {
            throw design.refuse("give the factors' sizes, as in levels = { school = 20, pupil = 10 }.");
        }
        return levels;
    }

    /** In each round every team hosts once and visits once, at random. */
    private static Map<String, int[]> league(TomlSection design, RandomGenerator random) {
        int teams = design.positive("teams");
        int rows = rows(design, (double) teams * design.positive("home_games"));
        if (teams < 2) {
            throw design.refuse("a league needs at least 2 teams.");
        }
        int[] home = IntStream.range(0, rows).map(row -> row % teams).toArray();
        int[] away = home.clone();
        for (int first = 0; first < rows; first += teams) {
            do {
                for (int k = teams - 1; k > 0; k--) {
                    int other = first + random.nextInt(k + 1);
                    int held = away[other];
                    away[other] = away[first + k];
                    away[first + k] = held;
                }
            } while (IntStream.range(first, first + teams).anyMatch(row -> away[row] == home[row]));
        }
        return new TreeMap<>(Map.of("home", home, "away", away));
    }

    /** Every combination of the factors' levels, once. */
    private static Map<String, int[]> factorial(TomlSection levels) {
        int rows = rows(
                levels, levels.keys().stream().mapToDouble(levels::positive).reduce(1, (a, b) -> a * b));
        Map<String, int[]> factors = new LinkedHashMap<>();
        int block = rows;
        for (String name : levels.keys()) {
            int count = levels.positive(name);
            int run = block / count;
            factors.put(
                    name, IntStream.range(0, rows).map(row -> row / run % count).toArray());
            block = run;
        }
        return factors;
    }

    /** So many units in all at each stage. Each has one of the next stage, and the rest are shared out at random. */
    private static Map<String, int[]> nested(TomlSection levels, RandomGenerator random) {
        Map<String, int[]> factors = new LinkedHashMap<>();
        int above = 1;
        for (String name : levels.keys()) {
            int parents = above;
            int count = rows(levels, levels.positive(name));
            if (count < parents) {
                throw levels.refuse(
                        "'" + name + "' has fewer units than the stage above. Give each stage's total, from the top.");
            }
            int[] parent = IntStream.range(0, count)
                    .map(unit -> unit < parents ? unit : random.nextInt(parents))
                    .toArray();
            factors.replaceAll((key, codes) ->
                    IntStream.of(parent).map(unit -> codes[unit]).toArray());
            factors.put(name, IntStream.range(0, count).toArray());
            above = count;
        }
        return factors;
    }

    private static double[] covariate(TomlSection covariates, String name, Table table, RandomGenerator random) {
        Matcher parts = COVARIATE.matcher(covariates.text(name).strip());
        boolean matches = parts.matches();
        double first = matches ? Numbers.parse(parts.group(2).strip()) : Double.NaN;
        double second = !matches || parts.group(3) == null
                ? Double.NaN
                : Numbers.parse(parts.group(3).strip());
        if (Double.isNaN(first) || Double.isNaN(second) != parts.group(1).equals("bernoulli")) {
            throw covariates.refuse("'" + name
                    + "' must be normal(mean, sd), uniform(low, high) or bernoulli(p), optionally with 'by FACTOR'.");
        }
        DoubleSupplier draw = switch (parts.group(1)) {
            case "normal" -> () -> first + second * random.nextGaussian();
            case "uniform" -> () -> first + (second - first) * random.nextDouble();
            default -> () -> random.nextDouble() < first ? 1 : 0;
        };
        if (parts.group(4) == null) {
            return DoubleStream.generate(draw).limit(table.rows()).toArray();
        }
        List<Column> factors = Stream.of(parts.group(4).split(":", -1))
                .map(String::strip)
                .map(table::column)
                .toList();
        Map<List<String>, Double> shared = new HashMap<>();
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> shared.computeIfAbsent(
                        factors.stream().map(f -> f.text(row)).toList(), key -> draw.getAsDouble()))
                .toArray();
    }

    private static int rows(TomlSection section, double count) {
        if (count > MOST_ROWS) {
            throw section.refuse("the design has over 20 million rows, which is the limit.");
        }
        return (int) count;
    }
}
