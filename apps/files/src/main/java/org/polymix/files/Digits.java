package org.polymix.files;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Numbers as text, whatever the locale. One that is not available is {@code NA}. */
public final class Digits {
    private static final String MISSING = "NA";
    private static final int SIGNIFICANT = 4;
    private static final int MOST_DECIMALS = 7;
    private static final double SMALL = 1e-4;
    private static final double LARGE = 1e10;
    private static final double SMALLEST_P = 2e-16;

    private Digits() {}

    /** Rounds to a number of decimals. What rounds to zero has no sign. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : MISSING;
    }

    /** Writes a number in the form {@code 1.23e-05}. */
    public static String scientific(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "e", value) : MISSING;
    }

    /** Writes a p-value as R does. */
    public static String probability(double value) {
        if (value < SMALLEST_P) {
            return "<2e-16";
        }
        return value < SMALL ? scientific(value, 2) : fixed(value, SIGNIFICANT);
    }

    /** Gives a column's numbers the same decimals, enough for the smallest. Extreme ones get an exponent. */
    public static List<String> column(double... values) {
        int decimals = 0;
        for (double value : values) {
            if (isOrdinary(value)) {
                decimals = Math.max(decimals, SIGNIFICANT - 1 - (int) Math.floor(Math.log10(Math.abs(value))));
            }
        }
        List<String> cells = new ArrayList<>();
        for (double value : values) {
            cells.add(
                    value == 0 || isOrdinary(value)
                            ? fixed(value, Math.min(decimals, MOST_DECIMALS))
                            : scientific(value, SIGNIFICANT - 1));
        }
        return cells;
    }

    /** Writes one number with the decimals that it needs. */
    public static String alone(double value) {
        return Double.isInfinite(value)
                ? (value > 0 ? "Inf" : "-Inf")
                : column(value).get(0);
    }

    private static boolean isOrdinary(double value) {
        return Math.abs(value) >= SMALL && Math.abs(value) < LARGE;
    }
}
