package org.polymix.family.tweedie;

import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.polymix.api.spi.Batch;

/** All that a batch's Tweedie densities need and that does not depend on η. Immutable. */
final class Saturated {
    private static final int WIDTH = 6;

    private final double phi;
    private final double power;

    /** For each row y, log y, the scale, and the three results of the series. */
    private final double[] values;

    /**
     * Keeps the last result for some batches, since a fit passes over the rows many times at the same parameters. A
     * result is used only for the very responses and parameters that it came from, so it cannot change a number.
     */
    static final class Cache {
        private static final int SLOT_BITS = 11;
        private static final int MOST_ROWS = 1024;
        private static final long MIXER = 0x9E3779B97F4A7C15L;

        private final AtomicReferenceArray<@Nullable SoftReference<Saturated>> slots =
                new AtomicReferenceArray<>(1 << SLOT_BITS);

        Saturated of(Batch rows, double phi, double power) {
            long hash = 0;
            for (int i = 0; i < rows.count(); i++) {
                hash = (Long.rotateLeft(hash, 29) + Double.hashCode(rows.y(i))) * MIXER;
            }
            int slot = (int) (hash >>> (Long.SIZE - SLOT_BITS));
            SoftReference<Saturated> kept = slots.get(slot);
            Saturated found = kept == null ? null : kept.get();
            if (found == null || !found.isFor(rows, phi, power)) {
                found = new Saturated(rows, phi, power);
                if (rows.count() <= MOST_ROWS) {
                    slots.set(slot, new SoftReference<>(found));
                }
            }
            return found;
        }
    }

    private Saturated(Batch rows, double phi, double power) {
        this.phi = phi;
        this.power = power;
        values = new double[WIDTH * rows.count()];
        DensitySeries series = new DensitySeries(phi, power);
        for (int i = 0, at = 0; i < rows.count(); i++, at += WIDTH) {
            values[at] = rows.y(i);
            if (rows.y(i) > 0) {
                values[at + 1] = Math.log(rows.y(i));
                values[at + 2] = Math.exp((2 - power) * values[at + 1]) / phi;
                series.sum(values[at + 1], values[at + 2] / (2 - power), values, at + 3);
            }
        }
    }

    private boolean isFor(Batch rows, double otherPhi, double otherPower) {
        boolean same = phi == otherPhi && power == otherPower && values.length == WIDTH * rows.count();
        for (int i = 0; same && i < rows.count(); i++) {
            same = values[WIDTH * i] == rows.y(i);
        }
        return same;
    }

    double logY(int row) {
        return values[WIDTH * row + 1];
    }

    /** Returns y to the power 2 − p, over phi. */
    double scale(int row) {
        return values[WIDTH * row + 2];
    }

    /** Returns the log-density at the mean y. */
    double logDensity(int row) {
        return values[WIDTH * row + 3];
    }

    /** Returns the derivative of that in a parameter. */
    double slope(int row, int parameter) {
        return values[WIDTH * row + 4 + parameter];
    }
}
