package org.polymix.api.family;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.polymix.api.math.Counts;
import org.polymix.api.math.Link;
import org.polymix.api.math.RandomVariates;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Support;

/** Successes out of trials, each with the probability F(η) that a link gives. */
public abstract class BinomialFamily implements Family {
    private final Link link;

    /** Creates the family of one link. */
    protected BinomialFamily(Link link) {
        this.link = link;
    }

    @Override
    public final Support support() {
        return Support.SUCCESSES;
    }

    @Override
    public final void derivatives(Batch rows, int order, double[][] out) {
        clear(out, order, rows.count());
        for (int i = 0; i < rows.count(); i++) {
            add(rows.y(i), rows.size(i), rows.eta(i), order, out, i);
        }
    }

    @Override
    public final double constant(double y, double size) {
        return Counts.logChoose(size, y);
    }

    @Override
    public final double mean(double eta, double[] parameters) {
        return link.success(eta);
    }

    @Override
    public final double variance(double eta, double size, double[] parameters) {
        return size * link.success(eta) * link.failure(eta);
    }

    @Override
    public final double information(double eta, double size, double[] parameters) {
        return size * link.information(eta);
    }

    @Override
    public final double start(double y, double size, double[] parameters) {
        return link.quantile((y + 0.5) / (size + 1));
    }

    @Override
    public final boolean isLogConcave() {
        return true;
    }

    @Override
    public List<String> alternatives(boolean wider) {
        return wider ? List.of("beta-binomial") : List.of();
    }

    @Override
    public final double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        double probability = link.success(eta);
        if (size == 1) {
            return random.nextDouble() < probability ? 1 : 0;
        }
        double mode = Math.min(size, Math.floor((size + 1) * probability));
        return RandomVariates.logConcave(y -> logMass(y, size, eta), mode, size, random);
    }

    @Override
    public final Optional<String> link() {
        return Optional.of(link.name());
    }

    /** The three links that have exact tails are used as they are, and the others are reached from the logit. */
    @Override
    public final Family withLink(String name) {
        if (name.equals(link.name())) {
            return this;
        }
        return switch (name) {
            case "logit" -> named(name(), Link.logit());
            case "probit" -> named(name(), Link.probit());
            case "cloglog" -> named(name(), Link.cloglog());
            default ->
                link.name().equals("logit")
                        ? Family.super.withLink(name)
                        : withLink("logit").withLink(name);
        };
    }

    /** Returns the family of a link, under some name. */
    public static Family named(String name, Link link) {
        return new BinomialFamily(link) {
            @Override
            public String name() {
                return name;
            }
        };
    }

    /** Sets the first rows of the derivatives up to an order to zero. */
    protected static void clear(double[][] out, int order, int rows) {
        for (int k = 0; k <= order; k++) {
            Arrays.fill(out[k], 0, rows, 0);
        }
    }

    /** Adds one row's derivatives up to an order to {@code out[k][row]}. */
    protected final void add(double y, double size, double eta, int order, double[][] out, int row) {
        if (y > 0) {
            link.addLogSuccess(eta, y, order, out, row);
        }
        if (y < size) {
            link.addLogFailure(eta, size - y, order, out, row);
        }
    }

    private double logMass(double y, double size, double eta) {
        double[][] out = {{constant(y, size)}};
        add(y, size, eta, 0, out, 0);
        return out[0][0];
    }
}
