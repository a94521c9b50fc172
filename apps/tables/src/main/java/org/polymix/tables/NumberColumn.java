package org.polymix.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.polymix.files.Numbers;

/** A column that is stored as numbers, with NaN for a missing cell. */
final class NumberColumn extends Column {
    private final double[] values;
    private final Optional<Spellings> spellings;

    NumberColumn(double[] values) {
        this(values, Optional.empty());
    }

    NumberColumn(double[] values, Optional<Spellings> spellings) {
        this.values = values;
        this.spellings = spellings;
    }

    @Override
    public int size() {
        return values.length;
    }

    @Override
    public boolean isNumeric() {
        return true;
    }

    @Override
    public boolean isMissing(int row) {
        return Double.isNaN(values[row]);
    }

    @Override
    public double number(int row) {
        return values[row];
    }

    @Override
    public String text(int row) {
        return isMissing(row) ? "" : Numbers.format(values[row]);
    }

    @Override
    public Factor factor() {
        // An open-addressed table from a value's bits to its code plus one: sorting all rows would cost far more.
        int[] slots = new int[64];
        double[] distinct = new double[32];
        int count = 0;
        int[] codes = new int[values.length];
        for (int row = 0; row < codes.length; row++) {
            double value = values[row] + 0.0; // makes -0 the same level as 0
            if (Double.isNaN(value)) {
                codes[row] = -1;
                continue;
            }
            int slot = find(slots, distinct, value);
            if (slots[slot] == 0) {
                distinct[count++] = value;
                slots[slot] = count;
            }
            codes[row] = slots[slot] - 1;
            if (count == distinct.length) {
                distinct = Arrays.copyOf(distinct, 2 * count);
                slots = new int[4 * count];
                for (int k = 0; k < count; k++) {
                    slots[find(slots, distinct, distinct[k])] = k + 1;
                }
            }
        }
        double[] sorted = Arrays.copyOf(distinct, count);
        Arrays.sort(sorted);
        int[] rank = new int[count];
        List<String> labels = new ArrayList<>(count);
        for (int k = 0; k < count; k++) {
            rank[slots[find(slots, distinct, sorted[k])] - 1] = k;
            labels.add(Numbers.format(sorted[k]));
        }
        return Factor.recode(codes, rank, labels);
    }

    private static int find(int[] slots, double[] distinct, double value) {
        long hash = Double.doubleToRawLongBits(value) * 0x9E3779B97F4A7C15L;
        int slot = (int) (hash >>> (Long.SIZE - Integer.numberOfTrailingZeros(slots.length)));
        while (slots[slot] != 0 && distinct[slots[slot] - 1] != value) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    @Override
    public Column asText() {
        Factor factor = factor();
        return new TextColumn(factor.codes(), factor.levels(), false);
    }

    @Override
    public Optional<Column> asWritten() {
        return spellings.map(written -> written.labels(this));
    }

    @Override
    public Column select(int... rows) {
        double[] kept = new double[rows.length];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = values[rows[i]];
        }
        return new NumberColumn(kept, spellings.map(written -> written.select(values.length, rows)));
    }
}
