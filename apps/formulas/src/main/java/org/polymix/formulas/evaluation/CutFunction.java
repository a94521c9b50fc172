package org.polymix.formulas.evaluation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.polymix.formulas.syntax.Arguments;

/** The function {@code cut}. A value outside the breaks is missing. */
final class CutFunction {
    /** Even intervals reach beyond the data by this part of their range. */
    private static final double MARGIN = 1000;

    private static final int MOST_DIGITS = 12;

    private CutFunction() {}

    static ExprValue cut(Invocation call) {
        double[] x = call.rows("x");
        double[] given = call.numbers("breaks");
        double[] breaks = given.length == 1 ? call.learn(() -> even(x, call.count("breaks", 2, 2))) : given;
        Arrays.setAll(breaks, k -> breaks[k] + 0.0);
        Arrays.sort(breaks);
        if (Arrays.stream(breaks).distinct().count() < breaks.length) {
            throw call.refuse("the breaks must differ, but they are "
                    + Labels.listed(
                            Arrays.stream(breaks).mapToObj(b -> label(b, 6)).toList()) + " Give fewer.");
        }
        boolean right = call.flag("right", true);
        boolean closed = call.flag("include.lowest", false);
        int count = breaks.length - 1;
        int[] codes = new int[x.length];
        for (int row = 0; row < x.length; row++) {
            int found = Arrays.binarySearch(breaks, x[row] + 0.0);
            int code = found < 0 ? -found - 2 : found - (right ? 1 : 0);
            code = closed && found >= 0 ? Math.max(0, Math.min(count - 1, code)) : code;
            codes[row] = code < count ? code : -1;
        }
        if (call.optional("labels").flatMap(Arguments::truth).equals(Optional.of(false))) {
            return Casts.numbered(true, codes);
        }
        List<String> labels = call.has("labels")
                ? call.list("labels").texts()
                : labels(breaks, call.count("dig.lab", 1, 3), right, closed);
        if (labels.size() != count) {
            throw call.refuse("there are " + labels.size() + " labels for " + count + " intervals. Give one for each.");
        }
        return ExprValue.factor(true, codes, labels)
                .coded(call.flag("ordered_result", false) ? Contrast.ORDERED : Optional.empty());
    }

    private static double[] even(double[] x, int count) {
        double[] ends = Summaries.quantiles(
                Arrays.stream(x).filter(v -> !Double.isNaN(v)).toArray(), 0, 1);
        double[] breaks = ListFunctions.spaced(ends[0], ends[1], count + 1);
        breaks[0] -= (ends[1] - ends[0]) / MARGIN;
        breaks[count] += (ends[1] - ends[0]) / MARGIN;
        return breaks;
    }

    /** Labels the intervals with the fewest digits that tell the breaks apart, or else by number. */
    private static List<String> labels(double[] breaks, int fewest, boolean right, boolean closed) {
        int count = breaks.length - 1;
        for (int digits = fewest; digits <= Math.max(fewest, MOST_DIGITS); digits++) {
            int shown = digits;
            List<String> ends =
                    Arrays.stream(breaks).mapToObj(b -> label(b, shown)).toList();
            if (Set.copyOf(ends).size() == ends.size()) {
                return IntStream.range(0, count)
                        .mapToObj(k -> (!right || (closed && k == 0) ? "[" : "(") + ends.get(k) + "," + ends.get(k + 1)
                                + (right || (closed && k == count - 1) ? "]" : ")"))
                        .toList();
            }
        }
        return IntStream.rangeClosed(1, count).mapToObj(k -> "Range_" + k).toList();
    }

    /** Writes a number as C's %g does. */
    private static String label(double value, int digits) {
        if (Double.isInfinite(value)) {
            return value < 0 ? "-Inf" : " Inf";
        }
        BigDecimal rounded = new BigDecimal(value)
                .round(new MathContext(digits, RoundingMode.HALF_EVEN))
                .stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < digits
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString()
                        + String.format(Locale.ROOT, "e%+03d", exponent);
    }
}
