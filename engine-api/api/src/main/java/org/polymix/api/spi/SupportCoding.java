package org.polymix.api.spi;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.Observations;

/** Holds observations to a support, and turns categories into codes. */
final class SupportCoding {
    private static final int MOST_CATEGORIES = 200;

    /** The error that a count may have: relative to its size, which allows for single precision, and at most. */
    private static final double ROUNDING = 1e-6;

    private static final double MOST_ROUNDING = 1e-3;

    private SupportCoding() {}

    static Observations code(Support support, Bounds bounds, boolean massAtZero, Observations y, String family) {
        if (y.hasTrials() && support != Support.SUCCESSES) {
            throw new InvalidInputException("The family " + family + " does not take successes and failures, as in '"
                    + y.name() + "'. Choose a binomial family, or give a single column.");
        }
        Observations coded = switch (support) {
            case REAL, POSITIVE -> numbers(support, y, family);
            case COUNTS -> numbers(support, whole(y), family);
            case SUCCESSES -> successes(whole(y), family);
            case CATEGORIES -> categories(y, family);
        };
        for (int i = 0; i < coded.size(); i++) {
            double value = coded.value(i);
            if (!bounds.contains(value) && !(massAtZero && value == 0)) {
                throw coded.refuse(
                        i,
                        "is not " + describe(bounds) + ", as the family " + family + " needs. "
                                + (value == 0 && support.isContinuous()
                                        ? "To give zeros a probability of their own, add {zero-inflated = 1}."
                                        : "Correct or rescale it, or choose another family."));
            }
        }
        return coded;
    }

    private static String describe(Bounds bounds) {
        if (Double.isFinite(bounds.upper() - bounds.lower())) {
            return "strictly between " + plain(bounds.lower()) + " and " + plain(bounds.upper());
        }
        if (Double.isFinite(bounds.upper())) {
            return "below " + plain(bounds.upper());
        }
        return "above " + (bounds.lower() == 0 ? "zero" : plain(bounds.lower()));
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Moves counts that are within rounding error of a whole number onto it. */
    private static Observations whole(Observations y) {
        double[] values = new double[y.size()];
        double[] trials = new double[y.size()];
        boolean moved = false;
        for (int i = 0; i < values.length; i++) {
            double slack = Math.min(MOST_ROUNDING, ROUNDING * Math.max(y.trials(i), Math.abs(y.value(i))));
            values[i] = whole(y.value(i), slack);
            trials[i] = whole(y.trials(i), slack);
            moved |= values[i] != y.value(i) || trials[i] != y.trials(i);
        }
        if (!moved) {
            return y;
        }
        return y.hasTrials() ? y.withValues(values).withTrials(trials) : y.withValues(values);
    }

    private static double whole(double value, double slack) {
        return Math.abs(value - Math.rint(value)) <= slack ? Math.rint(value) + 0.0 : value;
    }

    private static Observations numbers(Support support, Observations y, String family) {
        if (!y.categories().isEmpty()) {
            throw y.refuse(0, "is a label, but the family " + family + " needs numbers. Choose another family.");
        }
        for (int i = 0; i < y.size(); i++) {

            if (support == Support.COUNTS && !isCount(y.value(i))) {
                throw y.refuse(i, "is not a count (0, 1, 2, ...), as the family " + family + " needs.");
            }
        }
        return y;
    }

    private static Observations successes(Observations y, String family) {
        if (y.categories().size() > 2) {
            throw y.refuse(
                    rarest(y),
                    "is one of " + y.categories().size() + " labels, but the family " + family
                            + " needs two. Correct it, or choose an ordinal family.");
        }
        for (int i = 0; i < y.size(); i++) {
            double successes = y.value(i);
            if (!isCount(successes) || !isCount(y.trials(i) - successes)) {
                throw y.refuse(
                        i,
                        y.hasTrials()
                                ? "comes with " + (y.trials(i) - successes) + " failures, but both must be counts."
                                : "is neither 0 nor 1, as the family " + family
                                        + " needs. For several trials a row, write cbind(successes, failures), or give"
                                        + " a proportion with its trials as {weights}.");
            }
        }
        return y;
    }

    private static int rarest(Observations y) {
        int[] counts = new int[y.categories().size()];
        IntStream.range(0, y.size()).forEach(i -> counts[(int) y.value(i)]++);
        int rarest = 0;
        for (int i = 1; i < y.size(); i++) {
            if (counts[(int) y.value(i)] < counts[(int) y.value(rarest)]) {
                rarest = i;
            }
        }
        return rarest;
    }

    /** Categories that no row has are left out, since their thresholds would coincide. */
    private static Observations categories(Observations y, String family) {
        if (y.categories().size() > 2 && !y.isOrdered()) {
            throw new InvalidInputException(
                    "The categories of '" + y.name() + "' are text, so their order is not known."
                            + " Give them from lowest to highest, as in {levels = " + y.name() + "="
                            + y.categories().stream().limit(10).collect(Collectors.joining(",")) + "}.");
        }
        TreeMap<Double, String> used = new TreeMap<>();
        for (int i = 0; i < y.size(); i++) {
            if (!used.containsKey(y.value(i) + 0.0)) {
                used.put(y.value(i) + 0.0, y.text(i));
            }
            if (used.size() > MOST_CATEGORIES) {
                throw new InvalidInputException(
                        "'" + y.name() + "' has over " + MOST_CATEGORIES + " distinct values, too many for the family "
                                + family + ". Group them, or treat them as numbers.");
            }
        }
        double[] sorted =
                used.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        double[] codes = new double[y.size()];
        Arrays.setAll(codes, i -> Arrays.binarySearch(sorted, y.value(i) + 0.0));
        return y.withValues(codes).withCategories(List.copyOf(used.values()), true);
    }

    private static boolean isCount(double value) {
        return value >= 0 && value == Math.rint(value);
    }
}
