package org.polymix.api.spi;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Bounds;

/** A family under another link: its own predictor is a function of η, and the chain rule does the rest. */
final class RelinkedFamily extends ForwardingFamily {
    private final MeanLink own;
    private final MeanLink link;

    /** Where the mean must lie, if the family's own link does not see to that. */
    private final Bounds means;

    /** Whether the family has a row's columns, which may move its mean from the one that its link gives. */
    private final boolean columnsHeld;

    private RelinkedFamily(Family family, MeanLink own, MeanLink link) {
        super(family);
        this.own = own;
        this.link = link;
        columnsHeld = false;
        means = MeanLink.isProbability(family)
                ? Bounds.UNIT
                : family.support() == Support.COUNTS ? Bounds.POSITIVE : family.bounds();
    }

    private RelinkedFamily(RelinkedFamily source, Family held) {
        super(held);
        own = source.own;
        link = source.link;
        means = source.means;
        columnsHeld = true;
    }

    static Family of(Family family, String name) {
        if (family.link().equals(Optional.of(name))) {
            return family;
        }
        MeanLink own = family.link()
                .filter(any -> family.support() != Support.CATEGORIES)
                .flatMap(MeanLink::named)
                .orElseThrow(() -> new InvalidInputException(
                        "The family " + family.name() + " offers no choice of link. Leave the link out."));
        List<MeanLink> suiting = MeanLink.suiting(family);
        MeanLink link = MeanLink.named(name)
                .filter(suiting::contains)
                .orElseThrow(() -> InvalidInputException.unknown(
                        "link of the family " + family.name(),
                        name,
                        suiting.stream().map(MeanLink::label).toList()));
        return new RelinkedFamily(family, own, link);
    }

    static Jet predictor(double eta) {
        return Jet.of(new double[] {eta, 1, 0, 0, 0}, new double[3]);
    }

    /** Returns the family's own predictor, which is not finite if the mean is impossible. */
    private Jet inner(Jet eta) {
        boolean guarded = own == MeanLink.LOGIT || (own == MeanLink.LOG && means.equals(Bounds.POSITIVE));
        return guarded || means.contains(link.mean(eta).value()) ? link.as(own, eta) : Jet.of(Double.NaN);
    }

    private double inner(double eta) {
        return inner(Jet.of(eta)).value();
    }

    /** Returns the rows as the family takes them, and writes their predictors. An impossible one gets a stand-in. */
    private Batch translate(Batch rows, Jet[] inner) {
        double[] y = new double[inner.length];
        double[] eta = new double[inner.length];
        for (int i = 0; i < inner.length; i++) {
            inner[i] = inner(predictor(rows.eta(i)));
            y[i] = rows.y(i);
            eta[i] = Double.isFinite(inner[i].value())
                    ? inner[i].value()
                    : family.start(y[i], rows.size(i), rows.parameters());
        }
        return rows.with(y, eta);
    }

    /** Turns derivatives in the family's own predictor into those in η. */
    private static void chain(Jet[] inner, int order, double[][] out, double impossible) {
        double[] f = new double[5];
        for (int i = 0; i < inner.length; i++) {
            for (int k = 0; k <= order; k++) {
                f[k] = out[k][i];
            }
            boolean possible = Double.isFinite(inner[i].value());
            Jet jet = possible ? inner[i].apply(f[0], f[1], f[2], f[3], f[4]) : Jet.of(impossible);
            for (int k = 0; k <= order; k++) {
                out[k][i] = jet.derivative(k);
            }
        }
    }

    @Override
    public void derivatives(Batch rows, int order, double[][] out) {
        Jet[] inner = new Jet[rows.count()];
        family.derivatives(translate(rows, inner), order, out);
        chain(inner, order, out, Double.NEGATIVE_INFINITY);
    }

    @Override
    public void parameterDerivatives(Batch rows, double[][][] out) {
        Jet[] inner = new Jet[rows.count()];
        family.parameterDerivatives(translate(rows, inner), out);
        for (double[][] slopes : out) {
            chain(inner, 2, slopes, 0);
        }
    }

    /** A response that no mean under this link can equal, as a negative one under the log, starts at its size. */
    @Override
    public double start(double y, double size, double[] parameters) {
        double start = family.start(y, size, parameters);
        double eta = own.as(link, Jet.of(start)).value();
        if (!Double.isFinite(inner(eta)) || !Double.isFinite(eta)) {
            eta = own.as(link, Jet.of(start == 0 ? 0.1 : Math.abs(start))).value();
        }
        return eta;
    }

    @Override
    public double mean(double eta, double[] parameters) {
        if (!columnsHeld) {
            return link.mean(Jet.of(eta)).value();
        }
        double inner = inner(eta);
        return Double.isFinite(inner) ? family.mean(inner, parameters) : Double.NaN;
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        double inner = inner(eta);
        return Double.isFinite(inner) ? family.variance(inner, size, parameters) : Double.NaN;
    }

    /** An impossible mean carries no information, if the family knows its own. */
    @Override
    public double information(double eta, double size, double[] parameters) {
        Jet inner = inner(predictor(eta));
        return Double.isFinite(inner.value())
                ? family.information(inner.value(), size, parameters) * inner.derivative(1) * inner.derivative(1)
                : 0 * family.information(0, size, parameters);
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        double inner = inner(eta);
        if (!Double.isFinite(inner)) {
            throw new InvalidInputException("The family " + name() + " cannot be drawn at the linear predictor " + eta
                    + ", whose mean is impossible under the " + link.label() + " link. Use the " + own.label()
                    + " link.");
        }
        return family.draw(inner, size, parameters, random);
    }

    @Override
    public Optional<Tails> tails() {
        return family.tails().map(tails -> (upper, y, size, eta, parameters) -> {
            Jet inner = inner(eta);
            return Double.isFinite(inner.value())
                    ? tails.log(upper, y, size, inner, parameters)
                    : Jet.of(Double.NEGATIVE_INFINITY);
        });
    }

    @Override
    public Optional<String> link() {
        return Optional.of(link.label());
    }

    @Override
    public Family withLink(String name) {
        return family.withLink(name);
    }

    @Override
    public Family withColumns(ToDoubleFunction<String> values) {
        Family held = family.withColumns(values);
        return held.equals(family) ? this : new RelinkedFamily(this, held);
    }
}
