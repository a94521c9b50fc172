package org.polymix.verification;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Modifications;
import org.polymix.api.spi.Family;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** Further families, with links and modifiers. The model's family is written like {@code poisson+truncated+zero}. */
record Modified(RandomModel model) implements Trial {
    /** Each family with what it can bear, and the parameters to draw it with. */
    private static final Map<String, double[]> FAMILIES = new TreeMap<>(Map.ofEntries(
            Map.entry("beta", new double[] {8}),
            Map.entry("beta+zero", new double[] {8, 0.2}),
            Map.entry("beta+phi~t", new double[] {8}),
            Map.entry("beta-binomial", new double[] {4}),
            Map.entry("student", new double[] {1, 4}),
            Map.entry("weibull", new double[] {1.5}),
            Map.entry("weibull+censored", new double[] {1.5}),
            Map.entry("lognormal+censored", new double[] {0.7}),
            Map.entry("normal+censored", new double[] {0.8}),
            Map.entry("normal+sigma~x", new double[] {0.8}),
            Map.entry("nbinom1", new double[] {1}),
            Map.entry("tweedie", new double[] {1, 1.5}),
            Map.entry("compois", new double[] {0.6}),
            Map.entry("poisson+zero", new double[] {0.25}),
            Map.entry("poisson+truncated", new double[0]),
            Map.entry("poisson+truncated+zero", new double[] {0.3}),
            Map.entry("negative-binomial+zero", new double[] {3, 0.25}),
            Map.entry("negative-binomial+theta~t", new double[] {2}),
            Map.entry("gamma+zero", new double[] {3, 0.2}),
            Map.entry("logit+cauchit", new double[0])));

    static ResponseSpec state(ResponseSpec plain, String family) {
        String[] parts = family.split("\\+(?! )");
        ResponseSpec spec = plain.family(parts[0]);
        for (String part : List.of(parts).subList(1, parts.length)) {
            spec = switch (part) {
                case "zero" -> spec.zeroInflated("1");
                case "truncated" -> spec.truncated(true);
                case "censored" -> spec.censored("lost");
                default -> part.contains("~") ? regressed(spec, part) : spec.link(part);
            };
        }
        return spec;
    }

    private static ResponseSpec regressed(ResponseSpec spec, String formula) {
        return formula.startsWith("zero~")
                ? spec.zeroInflated(formula.substring("zero~".length()))
                : spec.parameter(formula);
    }

    static Trial draw(Random random) {
        String family = RandomModel.pick(List.copyOf(FAMILIES.keySet()), random);
        int groups = RandomModel.pick(List.of(6, 12, 20), random);
        Table table = RandomModel.table("normal", groups, groups * RandomModel.pick(List.of(6, 12), random), random);
        double deviation = RandomModel.pick(List.of(0.0, 0.3, 0.8), random);
        double[] effects = DoubleStream.generate(() -> deviation * random.nextGaussian())
                .limit(groups)
                .toArray();
        Modifications modifications = Modifications.NONE;
        modifications = family.contains("+truncated") ? modifications.withModifier("truncated") : modifications;
        modifications = family.contains("+zero") ? modifications.withModifier("zero-inflated") : modifications;
        modifications = family.startsWith("normal") ? modifications.withRegressed("sigma") : modifications;
        Family source = Fits.ENGINE.family(family.replaceFirst("\\+.*", ""), modifications);
        double trials = family.equals("beta-binomial") ? 10 : 1;
        double[] x = table.numbers("x");
        double[] y = new double[x.length];
        Arrays.setAll(
                y, i -> source.draw(0.5 + 0.4 * x[i] + effects[i % groups], trials, FAMILIES.get(family), random));
        double limit = family.contains("+censored")
                ? DoubleStream.of(y).sorted().toArray()[y.length * 3 / 4]
                : Double.POSITIVE_INFINITY;
        String[] lost = DoubleStream.of(y)
                .mapToObj(value -> value >= limit ? "right" : "none")
                .toArray(String[]::new);
        table = table.with(
                        "y",
                        DoubleStream.of(y).map(value -> Math.min(value, limit)).toArray())
                .with("lost", lost);
        String terms = random.nextBoolean() ? "(1 | g)" : RandomModel.pick(RandomModel.TERMS, random);
        String formula = (trials > 1 ? "cbind(y, 10 - y)" : "y") + " ~ x + " + terms;
        return new Modified(
                RandomModel.of(table, formula, family, RandomModel.pick(RandomModel.METHODS, random), random));
    }

    @Override
    public boolean hasPeers() {
        return false;
    }

    /** A model with excess zeros, or with fixed effects for a parameter, holds the plain one. */
    @Override
    public Optional<String> fault(Fit fit) {
        String plain = model.family().replaceFirst("\\+\\w+~.*|(?<=poisson|binomial)\\+zero", "");
        if (!fit.maximized() || plain.equals(model.family())) {
            return Optional.empty();
        }
        return Trial.witness(model.withFamily(plain))
                .map(inner -> inner.logLik() - fit.logLik())
                .filter(gain -> gain > Agreement.LOG_LIK)
                .map(gain -> "the plain family's log-likelihood is higher by " + gain);
    }
}
