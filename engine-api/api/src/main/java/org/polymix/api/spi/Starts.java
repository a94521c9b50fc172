package org.polymix.api.spi;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/** Finds an η that suits one observation, for a family whose author gives none. */
final class Starts {
    /** Where the best η may be infinite, as for discrete data, a start is held back by this precision. */
    private static final double SHRINKAGE = 0.1;

    private Starts() {}

    /** Returns one row's d0 and d1 as a function of η. */
    static DoubleFunction<Jet> density(Family family, double y, double size, double[] parameters) {
        return eta -> {
            double[][] out = new double[2][1];
            family.derivatives(
                    Batch.of(1, new double[] {y}, new double[] {size}, new double[] {eta}, parameters), 1, out);
            return Jet.of(new double[] {out[0][0], out[1][0]}, new double[0]);
        };
    }

    static double of(Family family, double y, double size, double[] parameters) {
        DoubleFunction<Jet> density = density(family, y, size, parameters);
        double eta = fromMean(family, y, size, parameters);
        return Double.isFinite(eta) && Double.isFinite(density.apply(eta).d0) ? eta : fromDensity(family, y, density);
    }

    /** Walks uphill in η from the value that the usual link would give, or the likeliest of several links' values. */
    static double fromDensity(Family family, double y, DoubleFunction<Jet> density) {
        Support support = family.support();
        double guess = switch (support) {
            case REAL -> y;
            case POSITIVE -> Math.log(y);
            case COUNTS -> Math.log(y + 0.1);
            case SUCCESSES, CATEGORIES -> 0;
        };
        boolean usual = family.bounds().equals(support.bounds()) && !(family.hasMassAtZero() && y == 0);
        if (usual && Double.isFinite(guess) && Double.isFinite(density.apply(guess).d0)) {
            double shrinkage = support.isContinuous() ? 0 : SHRINKAGE;
            return climb(eta -> density.apply(eta).d1 - shrinkage * eta, guess);
        }
        double centre = likeliest(density, guess, y, 1 / y, family.bounds().toLink(y), 0, 0.5, -0.5);
        return climb(eta -> density.apply(eta).d1 - SHRINKAGE * (eta - centre), centre);
    }

    private static double likeliest(DoubleFunction<Jet> density, double... guesses) {
        double best = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (double guess : guesses) {
            double value = Double.isFinite(guess) ? density.apply(guess).d0 : Double.NaN;
            if (value > highest) {
                best = guess;
                highest = value;
            }
        }
        return best;
    }

    /** Doubles its steps until the slope has turned, and then bisects. */
    private static double climb(DoubleUnaryOperator slope, double guess) {
        double direction = Math.signum(slope.applyAsDouble(guess));
        double near = guess;
        if (Math.abs(direction) == 1) {
            for (double reach = 1; reach < 1e15; reach *= 2) {
                if (!(direction * slope.applyAsDouble(near + direction * reach) > 0)) {
                    for (int halving = 1; halving <= 4; halving++) {
                        double middle = near + direction * Math.scalb(reach, -halving);
                        near = direction * slope.applyAsDouble(middle) > 0 ? middle : near;
                    }
                    return near;
                }
                near += direction * reach;
            }
        }
        return guess;
    }

    /** Returns NaN if no η has the observation as its mean. */
    private static double fromMean(Family family, double y, double size, double[] parameters) {
        double target = switch (family.support()) {
            case REAL, POSITIVE -> y;
            case COUNTS -> y + 0.1;
            case SUCCESSES -> (y + 0.5) / (size + 1);
            case CATEGORIES -> family.mean(0, parameters);
        };
        if (family.mean(target, parameters) == target) {
            return target;
        }
        for (double reach = 1; reach < 1e15; reach *= 4) {
            double low = -reach;
            double high = reach;
            boolean lowIsBelow = family.mean(low, parameters) < target;
            if (lowIsBelow != (family.mean(high, parameters) < target)) {
                for (int i = 0; i < 20; i++) {
                    double middle = (low + high) / 2;
                    if ((family.mean(middle, parameters) < target) == lowIsBelow) {
                        low = middle;
                    } else {
                        high = middle;
                    }
                }
                return low;
            }
        }
        return Double.NaN;
    }
}
