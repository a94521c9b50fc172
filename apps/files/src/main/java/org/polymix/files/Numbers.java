package org.polymix.files;

import java.math.BigDecimal;
import java.util.List;

/** Numbers as tables spell them, whatever the locale. */
public final class Numbers {
    /** Every integer below this is a double. */
    public static final double EXACT_INTEGERS = 0x1p53;

    /** The typographic minus sign, which counts as a hyphen does. */
    public static final char MINUS = '\u2212';

    private static final int MOST_DIGITS = 18;
    private static final int MOST_EXPONENT_DIGITS = 4;
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };

    private Numbers() {}

    /** Returns the finite number that a text such as {@code -1.5e3} spells, or NaN if it is anything else. */
    public static double parse(String text) {
        return parse(text.toCharArray(), 0, text.length());
    }

    /** Returns text that reads back as the same number: {@code 3} and {@code 0.0001}, but {@code 1.0E-30}. */
    public static String format(double value) {
        if (value == Math.rint(value) && Math.abs(value) < EXACT_INTEGERS) {
            return Long.toString((long) value);
        }
        String text = Double.toString(value);
        boolean moderate = Math.abs(value) >= 1e-5 && Math.abs(value) < EXACT_INTEGERS;
        return moderate && text.indexOf('E') >= 0
                ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                : text;
    }

    /** Parses each text. */
    public static double[] parseAll(List<String> texts) {
        double[] numbers = new double[texts.size()];
        for (int k = 0; k < numbers.length; k++) {
            numbers[k] = parse(texts.get(k));
        }
        return numbers;
    }

    /** Parses a range of characters, and returns NaN if they are no number. */
    public static double parse(char[] text, int from, int to) {
        int at = afterSign(text, from, to);
        long mantissa = 0;
        int digits = 0;
        int point = -1;
        for (; at < to; at++) {
            char c = text[at];
            if (c >= '0' && c <= '9') {
                mantissa = 10 * mantissa + (c - '0');
                digits++;
            } else if (c == '.' && point < 0) {
                point = digits;
            } else {
                break;
            }
        }
        if (digits == 0 || (at < to && !isExponent(text, at, to))) {
            return Double.NaN;
        }
        if (at == to && digits <= MOST_DIGITS && mantissa < (long) EXACT_INTEGERS) {
            // Both operands are exact, so the one division rounds correctly.
            double size = point < 0 ? (double) mantissa : (double) mantissa / POWERS_OF_TEN[digits - point];
            return text[from] == '-' || text[from] == MINUS ? -size : size;
        }
        double value = Double.parseDouble(new String(text, from, to - from).replace(MINUS, '-'));
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Returns the index after any sign. */
    public static int afterSign(char[] text, int at, int to) {
        return at < to && (text[at] == '-' || text[at] == '+' || text[at] == MINUS) ? at + 1 : at;
    }

    private static boolean isExponent(char[] text, int from, int to) {
        int first = afterSign(text, from + 1, to);
        return (text[from] == 'e' || text[from] == 'E')
                && first < to
                && to - first <= MOST_EXPONENT_DIGITS
                && areDigits(text, first, to);
    }

    /** Tells whether a range holds only digits. */
    public static boolean areDigits(char[] text, int from, int to) {
        for (int at = from; at < to; at++) {
            if (text[at] < '0' || text[at] > '9') {
                return false;
            }
        }
        return true;
    }
}
