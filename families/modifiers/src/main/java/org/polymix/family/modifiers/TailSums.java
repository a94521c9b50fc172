package org.polymix.family.modifiers;

import java.util.Arrays;
import org.polymix.api.spi.Batch;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;

/** The tails of one row of a discrete family, as sums of its density. */
final class TailSums {
    private static final int STRETCH = 32;

    /** An upper tail above 1e-4 keeps enough digits as one less the lower. A smaller one is summed itself. */
    private static final double SMALL_TAIL = 1e-4;

    /** The logarithm of a share of the sum that no longer counts. */
    private static final double NEGLIGIBLE = -45;

    private static final double MOST_TERMS = 100_000;

    private final Family family;
    private final Batch rows;
    private final int row;
    private final LogDensities kind;

    TailSums(Family family, Batch rows, int row, LogDensities kind) {
        this.family = family;
        this.rows = rows;
        this.row = row;
        this.kind = kind;
    }

    /** Returns the row's jets of log F(y), or of log(1 − F(y)). */
    Jet[] log(boolean upper) {
        double y = rows.y(row);
        Jet[] lower = sum(0, y, false);
        if (!upper || lower[0].value() == Double.NEGATIVE_INFINITY) {
            return lower;
        }
        double most = switch (family.support()) {
            case SUCCESSES -> rows.size(row);
            case CATEGORIES -> rows.parameters().length;
            default -> Double.POSITIVE_INFINITY;
        };
        if (lower[0].value() > -SMALL_TAIL) {
            Jet[] above = sum(y + 1, most, Double.isInfinite(most));
            if (above.length > 0) {
                return above;
            }
        }
        Arrays.setAll(lower, j -> lower[j].log1mExp());
        return lower;
    }

    /** Sums the density over a range. An endless sum stops when its terms are spent, and is empty if they never are. */
    private Jet[] sum(double from, double to, boolean endless) {
        Jet[] sums = new Jet[kind.jets()];
        Arrays.fill(sums, ModifiedFamily.IMPOSSIBLE);
        for (double first = from; first <= to; first += STRETCH) {
            double last = add(sums, first, (int) Math.min(STRETCH, to - first + 1));
            if (endless && !(last > sums[0].value() + NEGLIGIBLE)) {
                break;
            }
            if (endless && first - from > MOST_TERMS) {
                return new Jet[0];
            }
        }
        return sums;
    }

    /** Adds a stretch of terms, and returns the last. */
    private double add(Jet[] sums, double first, int count) {
        int[] copies = new int[count];
        double[] y = new double[count];
        double[] eta = new double[count];
        Arrays.fill(copies, row);
        Arrays.setAll(y, k -> first + k);
        Arrays.fill(eta, rows.eta(row));
        LogDensities terms = kind.like(family, rows.select(copies, 0, count).with(y, eta));
        double last = 0;
        for (int k = 0; k < count; k++) {
            double constant = family.constant(y[k], rows.size(row));
            last = terms.value(k) + constant;
            if (last > Double.NEGATIVE_INFINITY) {
                for (int j = 0; j < sums.length; j++) {
                    Jet term = terms.get(k, j).plus(constant);
                    sums[j] = sums[j].value() == Double.NEGATIVE_INFINITY ? term : sums[j].logSumExp(term);
                }
            }
        }
        return last;
    }
}
