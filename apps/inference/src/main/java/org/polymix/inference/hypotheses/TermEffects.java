package org.polymix.inference.hypotheses;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.tables.internal.Coder;

/**
 * Splits a response's predictor into effects that no choice of contrasts changes. An effect is the interaction of some
 * factors, averaged with equal weights over all others, in the slope on a product of covariates.
 */
final class TermEffects {
    private static final double CANCELLED = 1e-12;

    private final List<Coder.Term> terms;
    private final Map<String, Integer> columns = new HashMap<>();
    private final int width;

    private record Effect(Set<String> covariates, Set<String> factors) {}

    TermEffects(Fit fit, String response, List<Coder.Term> terms) {
        this.terms = terms;
        List<Estimate> all = Hypothesis.columns(fit);
        width = all.size() + 1;
        IntStream.range(0, all.size())
                .filter(j -> all.get(j).owner().equals(response))
                .forEach(j -> columns.put(all.get(j).name(), j));
    }

    /**
     * Lists the other terms that have all the variables of one.
     *
     * @param sameCovariates whether they may add only factors, as in SAS
     */
    List<Coder.Term> containing(Coder.Term term, boolean sameCovariates) {
        return terms.stream()
                .filter(other -> !other.equals(term)
                        && names(other, true).containsAll(names(term, true))
                        && names(other, false).containsAll(names(term, false))
                        && (!sameCovariates || names(other, false).equals(names(term, false))))
                .toList();
    }

    /** Lists the covariates that a term interacts with, each by the smallest term that has no other covariate. */
    Map<String, Coder.Term> moderators(Coder.Term term) {
        Set<String> others = new TreeSet<>();
        containing(term, false).forEach(other -> others.addAll(names(other, false)));
        others.removeAll(names(term, false));
        Map<String, Coder.Term> found = new TreeMap<>();
        others.forEach(name -> terms.stream()
                .filter(other -> names(other, false).equals(Set.of(name)))
                .min(Comparator.comparingInt(other -> other.variables().size()))
                .ifPresent(other -> found.put(name, other)));
        return found;
    }

    /** Returns the equations that make zero what some terms add to all but themselves and the ignored ones. */
    List<double[]> added(List<Coder.Term> tested, List<Coder.Term> ignored) {
        Set<Effect> effects = new LinkedHashSet<>();
        tested.forEach(term -> effects.addAll(spanned(term)));
        terms.stream()
                .filter(term -> !tested.contains(term) && !ignored.contains(term))
                .forEach(term -> spanned(term).forEach(effects::remove));
        return effects.stream().flatMap(effect -> equations(effect).stream()).toList();
    }

    private static Set<String> names(Coder.Term term, boolean factors) {
        return term.variables().stream()
                .filter(variable -> (variable.levels() > 0) == factors)
                .map(Coder.Variable::name)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static List<Effect> spanned(Coder.Term term) {
        List<Effect> effects = new ArrayList<>(List.of(new Effect(names(term, false), Set.of())));
        for (String factor : names(term, true)) {
            for (Effect without : List.copyOf(effects)) {
                Set<String> with = new TreeSet<>(without.factors());
                with.add(factor);
                effects.add(new Effect(without.covariates(), with));
            }
        }
        return effects;
    }

    private List<double[]> equations(Effect effect) {
        Map<Map<String, Integer>, double[]> equations = new LinkedHashMap<>();
        for (Coder.Term term : terms) {
            if (names(term, false).equals(effect.covariates())
                    && names(term, true).containsAll(effect.factors())) {
                weights(term, effect).forEach((key, weights) -> {
                    double[] equation = equations.computeIfAbsent(key, absent -> new double[width]);
                    for (int j = 0; j < weights.length; j++) {
                        Integer column = columns.get(term.columns().get(j));
                        if (column != null) {
                            equation[column] = weights[j];
                        }
                    }
                });
            }
        }
        return List.copyOf(equations.values());
    }

    /** Returns the weights of a term's columns in each equation, whose key is a level or a column of each variable. */
    private static Map<Map<String, Integer>, double[]> weights(Coder.Term term, Effect effect) {
        Map<Map<String, Integer>, double[]> products = Map.of(Map.of(), new double[] {1});
        for (Coder.Variable variable : term.variables()) {
            boolean averaged = variable.levels() > 0 && !effect.factors().contains(variable.name());
            List<double[]> rows = averaged ? List.of(mean(variable)) : comparisons(variable);
            Map<Map<String, Integer>, double[]> longer = new LinkedHashMap<>();
            products.forEach((key, product) -> {
                for (int k = 0; k < rows.size(); k++) {
                    Map<String, Integer> extended = new HashMap<>(key);
                    if (!averaged) {
                        extended.put(variable.name(), k);
                    }
                    longer.put(
                            extended,
                            DoubleStream.of(rows.get(k))
                                    .flatMap(weight -> DoubleStream.of(product).map(p -> p * weight))
                                    .toArray());
                }
            });
            products = longer;
        }
        return products;
    }

    /** Returns each level's difference from the first, or each column of a covariate. */
    private static List<double[]> comparisons(Coder.Variable variable) {
        if (variable.levels() == 0) {
            return List.of(
                    MatrixUtils.createRealIdentityMatrix(variable.width()).getData());
        }
        double[] first =
                DoubleStream.of(variable.coding().apply(0)).map(x -> -x).toArray();
        return IntStream.range(1, variable.levels())
                .mapToObj(level -> sum(List.of(variable.coding().apply(level), first), 1))
                .toList();
    }

    private static double[] mean(Coder.Variable factor) {
        return sum(IntStream.range(0, factor.levels()).mapToObj(factor.coding()).toList(), 1.0 / factor.levels());
    }

    /** What cancels is exactly zero, since estimability is judged by that. */
    private static double[] sum(List<double[]> rows, double multiple) {
        return IntStream.range(0, rows.get(0).length)
                .mapToDouble(j -> rows.stream().mapToDouble(row -> row[j]).sum())
                .map(sum -> Math.abs(sum) < CANCELLED ? 0 : multiple * sum)
                .toArray();
    }
}
