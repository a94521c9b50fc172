package org.polymix.family.ordinal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.family.BinomialFamily;
import org.polymix.api.math.Link;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;

/** Ordered categories with P(y &gt; j) = F(η − θⱼ). The thresholds θ are the parameters. */
abstract class CumulativeLinkFamily implements Family {
    private final Link link;

    CumulativeLinkFamily(Link link) {
        this.link = link;
    }

    @Override
    public final Support support() {
        return Support.CATEGORIES;
    }

    @Override
    public final List<Parameter> parameters(Observations coded) {
        List<String> labels = coded.categories();
        double[] counts = new double[labels.size()];
        IntStream.range(0, coded.size()).forEach(i -> counts[(int) coded.value(i)]++);
        Arrays.parallelPrefix(counts, Double::sum);
        return IntStream.range(1, counts.length)
                .mapToObj(j -> Parameter.threshold(
                        labels.get(j - 1) + "|" + labels.get(j), -link.quantile(1 - counts[j - 1] / coded.size())))
                .toList();
    }

    @Override
    public final void derivatives(Batch rows, int order, double[][] out) {
        double[] thresholds = rows.parameters();
        IntervalProbability interval = new IntervalProbability(link);
        for (int i = 0; i < rows.count(); i++) {
            move(interval, thresholds, (int) rows.y(i), rows.eta(i), 1, order);
            interval.derivatives(order, out, i);
        }
    }

    @Override
    public final void parameterDerivatives(Batch rows, double[][][] out) {
        double[] thresholds = rows.parameters();
        IntervalProbability interval = new IntervalProbability(link);
        for (int i = 0; i < rows.count(); i++) {
            int y = (int) rows.y(i);
            move(interval, thresholds, y, rows.eta(i), 1, 3);
            for (int j = Math.max(0, y - 1); j <= y && j < thresholds.length; j++) {
                interval.boundDerivatives(j == y, out[j], i);
            }
        }
    }

    /** Sets an interval to a category's bounds, times a scale. */
    static void move(IntervalProbability interval, double[] thresholds, int y, double eta, double scale, int order) {
        interval.set(
                y == 0 ? Double.NEGATIVE_INFINITY : scale * (thresholds[y - 1] - eta),
                y == thresholds.length ? Double.POSITIVE_INFINITY : scale * (thresholds[y] - eta),
                order);
    }

    @Override
    public final double mean(double eta, double[] parameters) {
        return DoubleStream.of(parameters)
                .map(threshold -> link.success(eta - threshold))
                .sum();
    }

    @Override
    public final double variance(double eta, double size, double[] parameters) {
        double squares = IntStream.range(0, parameters.length)
                .mapToDouble(j -> (2 * j + 1) * link.success(eta - parameters[j]))
                .sum();
        return squares - Math.pow(mean(eta, parameters), 2);
    }

    @Override
    public final double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        double uniform = random.nextDouble();
        return (double) DoubleStream.of(parameters)
                .filter(threshold -> uniform < link.success(eta - threshold))
                .count();
    }

    @Override
    public final double start(double y, double size, double[] parameters) {
        return 0;
    }

    @Override
    public final boolean isLogConcave() {
        return true;
    }

    @Override
    public final Optional<Family> dichotomy() {
        return Optional.of(BinomialFamily.named(name() + " dichotomy", link));
    }

    @Override
    public final Optional<String> link() {
        return Optional.of(link.name());
    }

    /** The link is that of P(y ≤ j) at θⱼ − η, so an asymmetric one is mirrored. */
    @Override
    public final Family withLink(String name) {
        if (name.equals(link.name())) {
            return this;
        }
        Link other = switch (name) {
            case "logit" -> Link.logit();
            case "probit" -> Link.probit();
            case "cloglog" -> new MirroredLink(Link.cloglog());
            default ->
                throw InvalidInputException.unknown(
                        "link of the family " + name(), name, List.of("logit", "probit", "cloglog"));
        };
        String family = name();
        return new CumulativeLinkFamily(other) {
            @Override
            public String name() {
                return family;
            }
        };
    }
}
