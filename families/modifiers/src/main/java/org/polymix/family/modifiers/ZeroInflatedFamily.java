package org.polymix.family.modifiers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Observations;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Parameter;
import org.polymix.api.spi.Support;
import org.polymix.api.spi.Tails;

/** π [y = 0] + (1 − π) f, where π is the last parameter. */
final class ZeroInflatedFamily extends ModifiedFamily {
    /** Above this logarithm a probability is safely a double, and is added as one, which is quicker. */
    private static final double LEAST_LOG = -100;

    /** Whether zero lies outside the family's support, so that its density cannot be asked there. */
    private final boolean outside;

    /** Whether the family gives zero a probability. */
    private final boolean mixes;

    /** A response that takes the place of a zero which the family must not see. */
    private final double standIn;

    private final boolean censored;

    ZeroInflatedFamily(Family family) {
        super(family);
        boolean atom = isDiscrete(family) || family.hasMassAtZero();
        outside = atom
                ? family.constant(0, 1) == Double.NEGATIVE_INFINITY
                : !family.bounds().contains(0);
        mixes = atom && !outside;
        standIn = isDiscrete(family) ? 1 : family.bounds().fromLink(0);
        censored = family.columns().contains(CensoredFamily.ROLE);
    }

    private static double[] own(double[] parameters) {
        return Arrays.copyOf(parameters, parameters.length - 1);
    }

    private double seen(double y) {
        return y == 0 && outside ? standIn : y;
    }

    @Override
    Family modify(Family other) {
        return new ZeroInflatedFamily(other);
    }

    @Override
    void evaluate(Batch rows, LogDensities terms) {
        double[] parameters = rows.parameters();
        int last = parameters.length - 1;
        double zero = parameters[last];
        Batch own = (outside ? withoutZeros(rows) : rows).withParameters(own(parameters));
        if (censored || hasZero(rows)) {
            terms.fill(family, own, last);
        } else {
            terms.fillResults(family, own, last);
        }
        IntToDoubleFunction sides = censored ? rows.column(CensoredFamily.ROLE) : row -> 0;
        double logRest = Math.log(1 - zero);
        for (int i = 0; i < rows.count(); i++) {
            double y = rows.y(i);
            double side = sides.applyAsDouble(i);
            boolean holdsZero = side == 0 ? y == 0 : (side > 0) == (y < 0);
            if (y == 0 && (side == 0 ? !mixes : outside)) {
                for (int j = 0; j < terms.jets(); j++) {
                    Jet share = terms.parameter(zero, last, j);
                    terms.set(
                            i, j, (holdsZero ? share.log() : share.negate().log1p()).minus(constant(0, rows.size(i))));
                }
            } else if (!holdsZero) {
                terms.add(i, logRest, -1 / (1 - zero));
            } else if (terms.value(i) > Double.NEGATIVE_INFINITY) {
                mix(terms, i, constant(y, rows.size(i)), zero, last);
            }
        }
    }

    private static void mix(LogDensities terms, int row, double constant, double zero, int last) {
        if (terms.value(row) + constant > LEAST_LOG && zero > 0 && zero < 1) {
            terms.inflate(row, constant, zero);
            return;
        }
        for (int j = 0; j < terms.jets(); j++) {
            Jet mixed = mixed(terms.get(row, j).plus(constant), terms.parameter(zero, last, j));
            terms.set(row, j, mixed.minus(constant));
        }
    }

    /** Returns the log-probability of an event that a structural zero belongs to. */
    private static Jet mixed(Jet logOwn, Jet zero) {
        return logOwn.value() > LEAST_LOG
                ? zero.plus(zero.negate().plus(1).times(logOwn.exp())).log()
                : zero.log().logSumExp(logOwn.plus(zero.negate().log1p()));
    }

    private static boolean hasZero(Batch rows) {
        for (int i = 0; i < rows.count(); i++) {
            if (rows.y(i) == 0) {
                return true;
            }
        }
        return false;
    }

    private Batch withoutZeros(Batch rows) {
        double[] y = new double[rows.count()];
        double[] eta = new double[rows.count()];
        for (int i = 0; i < y.length; i++) {
            y[i] = seen(rows.y(i));
            eta[i] = rows.eta(i);
        }
        return rows.with(y, eta);
    }

    @Override
    public double constant(double y, double size) {
        return y == 0 && !mixes && (outside || !censored) ? 0 : family.constant(y, size);
    }

    @Override
    public Observations code(Observations observations) {
        Observations y = isDiscrete(family) ? support().code(observations, name()) : observations;
        if (support() == Support.SUCCESSES && IntStream.range(0, y.size()).allMatch(i -> y.trials(i) <= 1)) {
            throw new InvalidInputException("'" + y.name() + "' has one trial a row, so a structural zero cannot be"
                    + " told from a failure. Leave the zero inflation out.");
        }
        if (y.size() > 0 && IntStream.range(0, y.size()).allMatch(i -> y.value(i) == 0)) {
            throw new InvalidInputException("Every value of '" + y.name() + "' is zero, so there is nothing to fit.");
        }
        if (!outside || !y.categories().isEmpty()) {
            return family.code(y);
        }
        Observations coded = family.code(y.withValues(
                IntStream.range(0, y.size()).mapToDouble(i -> seen(y.value(i))).toArray()));
        return coded.withValues(IntStream.range(0, y.size())
                .mapToDouble(i -> y.value(i) == 0 ? 0 : coded.value(i))
                .toArray());
    }

    @Override
    public List<Parameter> parameters(Observations coded) {
        double[] others = IntStream.range(0, coded.size())
                .mapToDouble(coded::value)
                .filter(y -> y != 0)
                .toArray();
        double zeros = (coded.size() - others.length + 0.5) / (coded.size() + 1);
        List<Parameter> all = new ArrayList<>(family.parameters(mixes ? coded : Observations.of(coded.name(), others)));
        all.add(Parameter.probability("zero", mixes ? Math.max(0.05, zeros / 2) : zeros)
                .atLowest("The data show no excess of zeros, so the model without zero inflation fits as well."));
        return List.copyOf(all);
    }

    @Override
    public double start(double y, double size, double[] parameters) {
        return family.start(seen(y), size, own(parameters));
    }

    @Override
    public boolean hasMassAtZero() {
        return !isDiscrete(family);
    }

    @Override
    public double mean(double eta, double[] parameters) {
        return (1 - parameters[parameters.length - 1]) * family.mean(eta, own(parameters));
    }

    @Override
    public double variance(double eta, double size, double[] parameters) {
        double zero = parameters[parameters.length - 1];
        double mean = family.mean(eta, own(parameters)) * (support() == Support.SUCCESSES ? size : 1);
        return (1 - zero) * (family.variance(eta, size, own(parameters)) + zero * mean * mean);
    }

    @Override
    public double draw(double eta, double size, double[] parameters, RandomGenerator random) {
        return random.nextDouble() < parameters[parameters.length - 1]
                ? 0
                : family.draw(eta, size, own(parameters), random);
    }

    @Override
    public Optional<Tails> tails() {
        return family.tails().map(tails -> (upper, y, size, eta, parameters) -> {
            Jet zero = parameters[parameters.length - 1];
            Jet log = y == 0 && outside
                    ? upper ? CERTAIN : IMPOSSIBLE
                    : tails.log(upper, y, size, eta, Arrays.copyOf(parameters, parameters.length - 1));
            return upper == (y < 0) ? mixed(log, zero) : log.plus(zero.negate().log1p());
        });
    }
}
